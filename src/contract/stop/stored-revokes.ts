// A disconnect makes Witnium send the revoke that it stored with the approval. The dashboard gets no answer to that
// request, so it goes by the time of the disconnect, and reads the account until the key shows revoked.
import { useEffect, useState } from 'react';
import { queryClient } from '../../lib/query-client.ts';
import { accountQuery } from '../../session/session.ts';
import { ACCOUNT_POLL_MS } from '../awaited-change.ts';
import { CHAIN_TIMEOUT_MS } from '../sent-change.ts';

/** True, and keeps reading the account, for as long after `sentAt` (epoch milliseconds) as a change can take to show. */
export function useFollowAccount(sentAt: number | undefined): boolean {
  const [now, setNow] = useState(Date.now);
  // The time in the state stands still while nothing is followed, so `sentAt` may be later than it.
  const isFollowing = sentAt !== undefined && now < sentAt + CHAIN_TIMEOUT_MS;
  useEffect(() => {
    if (!isFollowing) return undefined;
    const timer = setInterval(() => {
      setNow(Date.now());
      void queryClient.prefetchQuery(accountQuery);
    }, ACCOUNT_POLL_MS);
    return () => clearInterval(timer);
  }, [isFollowing]);
  return isFollowing;
}
