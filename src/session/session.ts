import { queryOptions } from '@tanstack/react-query';
import { createContext, useContext } from 'react';
import { client } from '../api/client.ts';
import { dropEarlyRequests } from '../api/early-requests.ts';
import { ApiError } from '../api/errors.ts';
import { sessionEvents } from '../api/http.ts';
import type { Account } from '../api/shapes.ts';
import { forgetTokens } from '../api/token-store.ts';
import { followOtherTabs, tellOtherTabs, USER_DATA } from '../shared/news.ts';
import { queryClient } from '../shared/query-client.ts';

function nullIfSignedOut(error: unknown): null {
  if (error instanceof ApiError && error.status === 401) return null;
  throw error;
}

/** Null when nobody is signed in. */
export const accountQuery = queryOptions({
  queryKey: ['account'],
  queryFn: () => client.getAccount().catch(nullIfSignedOut),
});

export const AccountContext = createContext<Account | null>(null);

/** For screens behind the sign-in guard. */
export function useAccount(): Account {
  const account = useContext(AccountContext);
  if (!account) throw new Error('This screen needs a signed-in account.');
  return account;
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
  followOtherTabs({ 'signed-in': restartSessionHere, 'signed-out': endSessionHere });
  sessionEvents.addEventListener('expired', endSessionHere);
  // A page that Back brings out of the browser's cache has missed all of the above.
  addEventListener('pageshow', (event) => event.persisted && restartSessionHere());
}

export function announceSignIn(): void {
  restartSessionHere();
  tellOtherTabs('signed-in');
}

/** Ends in a page load, which leaves nothing of this user in memory. The vault stays. */
export async function signOut(loginPath: string): Promise<void> {
  await client.logout().catch(nullIfSignedOut);
  forgetTokens();
  tellOtherTabs('signed-out');
  location.replace(`${import.meta.env.BASE_URL}${loginPath.slice(1)}`);
}
