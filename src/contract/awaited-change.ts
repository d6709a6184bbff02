import { useEffect, useReducer } from 'react';
import { useAccountIfAny } from '../session/session.ts';
import type { SentChange } from '../vault/storage.ts';
import { isWaitingForChain } from './sent-change.ts';
import { useVault } from './vault-query.ts';

export const ACCOUNT_POLL_MS = 2000;

/** The change that Witnium has accepted and the contract does not show yet, if there is one. */
export function useAwaitedChange(): SentChange | undefined {
  const account = useAccountIfAny();
  const sent = useVault().data?.notes.sent;
  const awaited = account && isWaitingForChain(sent, account) ? sent : undefined;
  // A change stops being awaited when it is overdue, and nothing else would cause a render at that time.
  const [, rerender] = useReducer((renders: number) => renders + 1, 0);
  useEffect(() => {
    const timer = awaited && setInterval(rerender, ACCOUNT_POLL_MS);
    return () => clearInterval(timer);
  }, [awaited]);
  return awaited;
}
