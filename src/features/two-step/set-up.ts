// A two-step set-up that is under way. Its secret stays in this tab's memory, where it outlasts the screen. Web storage
// gets only a note that it was begun, since each new secret voids the one before, whichever tab asked for it.
import * as z from 'zod/mini';
import { client } from '../../api/client.ts';
import { isRefusal } from '../../api/errors.ts';
import type { Answer } from '../../api/routes.ts';
import type { Account } from '../../api/shapes.ts';
import { createStore } from '../../lib/store.ts';
import { readStored, writeStored } from '../../lib/web-storage.ts';
import { userOf } from '../../session/session.ts';
import { useWatched } from '../../ui/use-watched.ts';

const STORAGE_KEY = 'witnium.twoStepSetUp';
const storedNote = z.object({ user: z.optional(z.string()), id: z.string(), wasCodeSent: z.boolean() });

export interface SetUp extends Answer<'enrollTotp'> {
  user?: string;
  id: string;
  /** Whether the admin's app may hold the secret of an earlier set-up. */
  replacesEarlier: boolean;
}

const current = createStore<{ setUp?: SetUp }>({});

function noteFor(user: string | undefined): z.infer<typeof storedNote> | undefined {
  const note = readStored('localStorage', STORAGE_KEY, storedNote);
  return note?.user === user ? note : undefined;
}

export function useSetUp(account: Account): SetUp | undefined {
  const { setUp } = useWatched(current);
  return setUp?.user === userOf(account) ? setUp : undefined;
}

export async function beginSetUp(account: Account): Promise<void> {
  const enrolment = await client.mfa.totp.enroll();
  const user = userOf(account);
  const id = crypto.randomUUID();
  const replacesEarlier = noteFor(user) !== undefined;
  writeStored('localStorage', STORAGE_KEY, { user, id, wasCodeSent: false });
  current.update({ setUp: { ...enrolment, user, id, replacesEarlier } });
}

export function isReplacedElsewhere({ user, id }: SetUp): boolean {
  const note = noteFor(user);
  return note !== undefined && note.id !== id;
}

/** Resolves with the backup codes. */
export async function confirmSetUp({ user, id }: SetUp, code: string): Promise<string[]> {
  writeStored('localStorage', STORAGE_KEY, { user, id, wasCodeSent: true });
  try {
    return (await client.mfa.totp.confirm({ code })).recoveryCodes;
  } catch (error) {
    if (isRefusal(error, 'wrongSetUpCode')) writeStored('localStorage', STORAGE_KEY, { user, id, wasCodeSent: false });
    throw error;
  }
}

export function dropSecret(): void {
  current.update({ setUp: undefined });
}

export function noteBackupCodesShown(): void {
  writeStored('localStorage', STORAGE_KEY, null);
  dropSecret();
}

/** Whether two-step is on after a confirmation from this browser, whose backup codes were never shown. */
export function missedBackupCodes(account: Account): boolean {
  return Boolean(account.mfaEnabled && noteFor(userOf(account))?.wasCodeSent);
}
