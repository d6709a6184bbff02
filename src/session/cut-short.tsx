// An ended session, a reload or a sign-in in another tab takes a screen away in the middle of an action. So the screen
// notes what the admin is doing, sign-in says that it was not finished, and the screen then opens its dialog again.
// Nothing is ever carried out from the note: the admin confirms once more.
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import * as z from 'zod/mini';
import { queryClient } from '../lib/query-client.ts';
import { readStored, writeStored } from '../lib/web-storage.ts';
import { Notice } from '../ui/notice.tsx';
import { accountQuery, useAccount, userOf } from './session.ts';

/** What the admin is in the middle of. It goes into web storage, so it must hold no secret. */
export interface Intent {
  /** Tells the action from the others on its screen. */
  name: string;
  /** What it takes to open its dialog again, such as a public key. */
  input?: string[];
  /** The sentence for the sign-in page, such as "The key was not revoked." */
  notDone: string;
}

const STORED_AS = 'witnium-cut-short';
const note = z.object({
  name: z.string(),
  input: z.optional(z.array(z.string())),
  notDone: z.string(),
  path: z.string(),
  user: z.optional(z.string()),
});

function readNote(path: string | undefined): z.infer<typeof note> | undefined {
  const stored = readStored('sessionStorage', STORED_AS, note);
  return stored?.path === path ? stored : undefined;
}

function dropNote(path: string, name: string): void {
  if (readNote(path)?.name === name) writeStored('sessionStorage', STORED_AS, null);
}

/** Pass the intent from when its dialog opens until the admin cancels or sees the result, and undefined at other times. */
export function useIntent(intent: Intent | undefined): void {
  const user = userOf(useAccount());
  const keepNote = useEffectEvent(() => {
    if (!intent) return undefined;
    const path = location.pathname;
    writeStored('sessionStorage', STORED_AS, { ...intent, path, user });
    return () => {
      // Without an account, it was not the admin who ended it. After a reload this does not run at all.
      if (queryClient.getQueryData(accountQuery.queryKey)) dropNote(path, intent.name);
    };
  });
  useEffect(() => keepNote(), [intent?.name]);
}

/**
 * If this action was cut short on this screen, calls `reopen` with its input, once, as soon as `isReady`. The action
 * may have gone through after all, so `reopen` looks at the present state first.
 */
export function useResume(name: string, reopen: (...input: string[]) => void, isReady = true): void {
  const user = userOf(useAccount());
  const [found] = useState(() => readNote(location.pathname));
  const resume = useEffectEvent(() => {
    if (found?.name !== name || readNote(found.path)?.name !== name) return;
    dropNote(found.path, name);
    const isSomebodyElses = found.user && user && found.user !== user;
    if (!isSomebodyElses) reopen(...(found.input ?? []));
  });
  const [wasReady, setWasReady] = useState(isReady);
  if (isReady && !wasReady) setWasReady(true);
  useEffect(() => {
    if (wasReady) resume();
  }, [wasReady]);
}

/** For the sign-in page: says what was cut short on the screen that comes `next`. */
export function CutShortNotice({ next }: { next: string | null }): ReactNode {
  const found = readNote(new URL(next ?? import.meta.env.BASE_URL, location.origin).pathname);
  if (!found) return null;
  return (
    <Notice tone="bad" title={found.notDone}>
      Your session ended first. Sign in, and you will be asked to confirm whatever remains to be done.
    </Notice>
  );
}
