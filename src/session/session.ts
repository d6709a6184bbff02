import { queryOptions, useQuery } from '@tanstack/react-query';
import { createContext, useContext } from 'react';
import { client, dropEarlyRequests, forgetTokens, sessionEvents } from '../api/client.ts';
import { ApiError, isRefusal } from '../api/errors.ts';
import { accountFor, type Account, type AccountFor, type FeatureName } from '../api/shapes.ts';
import { refreshHere, USER_DATA } from '../lib/news.ts';
import { followOtherTabs, tellOtherTabs } from '../lib/other-tabs.ts';
import { queryClient } from '../lib/query-client.ts';

const ACCOUNT_KEY = ['account'];

/** The account to use after a failed read. It rethrows where the query should keep the account that it already has. */
function accountAfterFailure(error: unknown): Account | null {
  if (isRefusal(error, 'signedOut')) return null;
  const earlier = queryClient.getQueryData<Account | null>(ACCOUNT_KEY);
  const hasGoodAccount = earlier && !earlier.loadError;
  // Other routes may still work, even after a timeout or a dropped connection, and an emergency stop must not depend on this one.
  if (error instanceof ApiError && !hasGoodAccount) return { loadError: error };
  throw error;
}

/** Null when nobody is signed in. */
export const accountQuery = queryOptions({
  queryKey: ACCOUNT_KEY,
  queryFn: () => client.getAccount().catch(accountAfterFailure),
});

/** For screens that need no account. Null when signed out, and undefined while the account is loading or unreachable. */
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

/** For a component inside a `Needs` of the same feature. */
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

/** Keeps this tab in step with signing in and out, here and in other tabs. Call it once, at start. */
export function followSession(): void {
  const reactions = { 'signed-in': restartSessionHere, 'signed-out': endSessionHere, changed: refreshHere };
  followOtherTabs((news) => void reactions[news]());
  sessionEvents.addEventListener('expired', endSessionHere);
}

export function announceSignIn(): void {
  restartSessionHere();
  tellOtherTabs('signed-in');
}

/** Tells one user from another, by whichever member the server gives. */
export function userOf({ userId, email, address }: Account): string | undefined {
  return userId ?? email ?? address;
}
