import { useQuery } from '@tanstack/react-query';
import { useEffect, useReducer, type ReactNode } from 'react';
import { accountQuery, useAccountIfAny } from '../session/session.ts';
import { queryClient } from '../shared/query-client.ts';
import { Notice } from '../ui/notice.tsx';
import { fingerprint } from '../vault/format.ts';
import type { SentChange } from '../vault/storage.ts';
import { isAwaited } from './sent-change.ts';
import { useVault } from './vault-query.ts';

/** The change that Witnium has accepted and the contract does not show yet, if there is one. */
export function useAwaitedChange(): SentChange | undefined {
  const account = useAccountIfAny();
  const sent = useVault().data?.notes.sent;
  const awaited = account && isAwaited(sent, account) ? sent : undefined;
  const [, render] = useReducer((ticks: number) => ticks + 1, 0);
  useEffect(() => {
    const timer = awaited && setInterval(render, 2000);
    return () => clearInterval(timer);
  }, [awaited]);
  return awaited;
}

function inWords({ kind, key = '' }: SentChange): string {
  if (kind === 'add') return `the new key ${fingerprint(key)}`;
  if (kind === 'revoke') return `the revoking of key ${fingerprint(key)}`;
  return kind ? `your order to ${kind} the contract` : 'another change to your contract';
}

/** Says that a change is on its way, and reads the contract until it shows. */
export function ChainWait(): ReactNode {
  const awaited = useAwaitedChange();
  useEffect(() => {
    const timer = awaited && setInterval(() => void queryClient.prefetchQuery(accountQuery), 2000);
    return () => clearInterval(timer);
  }, [awaited]);
  // An account that was read before the change was sent cannot show it, however quick the chain is.
  const { dataUpdatedAt } = useQuery({ ...accountQuery, enabled: false });
  return (
    awaited &&
    dataUpdatedAt > awaited.at && (
      <output>
        <Notice tone="info" title="Waiting for the chain">
          Witnium has accepted {inWords(awaited)}. It can take a minute and a half to show here, and needs no second
          signature.
        </Notice>
      </output>
    )
  );
}
