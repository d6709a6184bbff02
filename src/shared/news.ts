import type { QueryFilters } from '@tanstack/react-query';
import { queryClient } from './query-client.ts';

type News = 'signed-in' | 'signed-out' | 'changed';
let otherTabs: BroadcastChannel | undefined;

/** All but the config, the account itself, and this browser's list of vaults. */
export const USER_DATA: QueryFilters = {
  predicate: ({ queryKey }) => !['config', 'account', 'vaults'].includes(String(queryKey[0])),
};

function refreshHere(): Promise<void> {
  // What no screen shows now is dropped, so that the next one cannot start from an old answer or an old failure.
  queryClient.removeQueries({ ...USER_DATA, type: 'inactive' });
  return queryClient.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'config' });
}

export function tellOtherTabs(news: News): void {
  otherTabs?.postMessage(news);
}

/** Call once, at start. */
export function followOtherTabs(on: Record<Exclude<News, 'changed'>, () => void>): void {
  otherTabs = new BroadcastChannel('witnium-dashboard');
  otherTabs.addEventListener('message', ({ data }: MessageEvent<unknown>) => {
    if (data === 'signed-out' || data === 'signed-in') on[data]();
    else void refreshHere();
  });
}

/** Has every tab read the server and the vault again. Resolves when this one has. */
export function announceChange(): Promise<void> {
  tellOtherTabs('changed');
  return refreshHere();
}
