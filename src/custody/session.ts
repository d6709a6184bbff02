import { queryOptions, type QueryFilters } from '@tanstack/react-query';
import { createContext, useContext } from 'react';
import { client } from '../api/client.ts';
import { dropEarlyRequests } from '../api/early-requests.ts';
import { ApiError } from '../api/errors.ts';
import { sessionEvents } from '../api/http.ts';
import type { Account } from '../api/shapes.ts';
import { forgetTokens } from '../api/token-store.ts';
import { queryClient } from './query-client.ts';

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

type News = 'signed-in' | 'signed-out' | 'changed';
let otherTabs: BroadcastChannel | undefined;

/** All but the config, the account itself, and this browser's list of vaults. */
const USER_DATA: QueryFilters = {
  predicate: ({ queryKey }) => !['config', 'account', 'vaults'].includes(String(queryKey[0])),
};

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

function refreshHere(): Promise<void> {
  // What no screen shows now is dropped, so that the next one cannot start from an old answer or an old failure.
  queryClient.removeQueries({ ...USER_DATA, type: 'inactive' });
  return queryClient.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'config' });
}

function tellOtherTabs(news: News): void {
  otherTabs?.postMessage(news);
}

/** Call once, at start. */
export function followSession(): void {
  otherTabs = new BroadcastChannel('witnium-dashboard');
  otherTabs.addEventListener('message', ({ data }: MessageEvent<unknown>) => {
    if (data === 'signed-out') endSessionHere();
    else if (data === 'signed-in') restartSessionHere();
    else void refreshHere();
  });
  sessionEvents.addEventListener('expired', endSessionHere);
  // A page that Back brings out of the browser's cache has missed all of the above.
  addEventListener('pageshow', (event) => event.persisted && restartSessionHere());
}

export function announceSignIn(): void {
  restartSessionHere();
  tellOtherTabs('signed-in');
}

/** Has every tab read the server and the vault again. Resolves when this one has. */
export function announceChange(): Promise<void> {
  tellOtherTabs('changed');
  return refreshHere();
}

/** Ends in a page load, which leaves nothing of this user in memory. The vault stays. */
export async function signOut(loginPath: string): Promise<void> {
  await client.logout().catch(nullIfSignedOut);
  forgetTokens();
  tellOtherTabs('signed-out');
  location.replace(`${import.meta.env.BASE_URL}${loginPath.slice(1)}`);
}
