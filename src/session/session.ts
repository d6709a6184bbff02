import { queryOptions, useQuery } from '@tanstack/react-query';
import { createContext, useContext } from 'react';
import { accountFor, type Account, type AccountFor } from '../api/account.ts';
import { client } from '../api/client.ts';
import { dropEarlyRequests } from '../api/early-requests.ts';
import { ApiError, refusedWith } from '../api/errors.ts';
import type { FeatureName } from '../api/features.ts';
import { sessionEvents } from '../api/http.ts';
import { forgetTokens } from '../api/token-store.ts';
import { refreshHere, USER_DATA } from '../shared/news.ts';
import { followOtherTabs, tellOtherTabs } from '../shared/other-tabs.ts';
import { queryClient } from '../shared/query-client.ts';

const ACCOUNT = ['account'];

function withoutAnswer(error: unknown): Account | null {
  if (refusedWith(error, 401)) return null;
  // The server is there, so screens that need no member of the account may work. A good account is never given up for this.
  const earlier = queryClient.getQueryData<Account | null>(ACCOUNT);
  if (error instanceof ApiError && error.status !== 0 && (!earlier || earlier.trouble)) return { trouble: error };
  throw error;
}

/** Null when nobody is signed in. */
export const accountQuery = queryOptions({
  queryKey: ACCOUNT,
  queryFn: () => client.getAccount().catch(withoutAnswer),
});

/** For screens that also work signed out (null), and while the account is loading or cannot be loaded (undefined). */
export function useAccountIfAny(): Account | null | undefined {
  return useQuery({ ...accountQuery, retryOnMount: false }).data;
}

export const AccountContext = createContext<Account | null>(null);

/** For screens behind the sign-in guard. Any member may be absent. */
export function useAccount(): Account {
  const account = useContext(AccountContext);
  if (!account) throw new Error('This screen needs a signed-in account.');
  return account;
}

/** For what stands inside a `Needs` of the same feature. */
export function useAccountFor<Name extends FeatureName>(feature: Name): AccountFor<Name> {
  return accountFor(useAccount(), feature);
}

function forgetUser(): void {
  dropEarlyRequests();
  forgetTokens();
  queryClient.removeQueries(USER_DATA);
}

function endSessionHere(): void {
  void queryClient.cancelQueries(accountQuery);
  queryClient.setQueryData(accountQuery.queryKey, null);
  forgetUser();
}

function restartSessionHere(): void {
  forgetUser();
  void queryClient.resetQueries(accountQuery);
}

/** Call once, at start. */
export function followSession(): void {
  const reactions = { 'signed-in': restartSessionHere, 'signed-out': endSessionHere, changed: refreshHere };
  followOtherTabs((news) => void reactions[news]());
  sessionEvents.addEventListener('expired', endSessionHere);
}

export function announceSignIn(): void {
  restartSessionHere();
  tellOtherTabs('signed-in');
}
