import { useQuery } from '@tanstack/react-query';
import { useEffect, useReducer, type ReactNode } from 'react';
import { accountQuery, useAccountIfAny } from '../session/session.ts';
import { queryClient } from '../lib/query-client.ts';
import { Notice } from '../ui/notice.tsx';
import { fingerprint } from '../vault/format.ts';
import type { SentChange } from '../vault/storage.ts';
import { isWaitingForChain } from './sent-change.ts';
import { useVault } from './vault-query.ts';

const POLL_MS = 2000;

/** The change that Witnium has accepted and the contract does not show yet, if there is one. */
export function useAwaitedChange(): SentChange | undefined {
  const account = useAccountIfAny();
  const sent = useVault().data?.notes.sent;
  const awaited = account && isWaitingForChain(sent, account) ? sent : undefined;
  // A change stops being awaited when it is overdue, and nothing else would cause a render at that time.
  const [, rerender] = useReducer((renders: number) => renders + 1, 0);
  useEffect(() => {
    const timer = awaited && setInterval(rerender, POLL_MS);
    return () => clearInterval(timer);
  }, [awaited]);
  return awaited;
}

function describeChange({ kind, key = '' }: SentChange): string {
  if (kind === 'add') return `Witnium has accepted the new key ${fingerprint(key)}.`;
  if (kind === 'revoke') return `Witnium has accepted the revoking of key ${fingerprint(key)}.`;
  if (kind) return `Witnium has accepted your order to ${kind} the contract.`;
  // The note has no kind when Witnium refused our nonce as stale. That only suggests that somebody else used it.
  return 'Another change to your contract seems to be on its way.';
}

/** Says that a change is on its way, and reads the contract until it shows. */
export function ChainWait(): ReactNode {
  const awaited = useAwaitedChange();
  useEffect(() => {
    const timer = awaited && setInterval(() => void queryClient.prefetchQuery(accountQuery), POLL_MS);
    return () => clearInterval(timer);
  }, [awaited]);
  // The notice waits for a read made after the change was sent. Otherwise it would flash even on a quick chain.
  const accountReadAt = useQuery({ ...accountQuery, enabled: false }).dataUpdatedAt;
  if (!awaited || accountReadAt <= awaited.at) return null;
  return (
    <output>
      <Notice tone="info" title="Waiting for the chain">
        {describeChange(awaited)} It can take a minute and a half to show here, and needs no second signature.
      </Notice>
    </output>
  );
}
