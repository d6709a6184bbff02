import type { QueryFilters } from '@tanstack/react-query';
import { tellOtherTabs } from './other-tabs.ts';
import { queryClient } from './query-client.ts';

/** The queries that belong to the signed-in user: all but the config, the account, and this browser's list of vaults. */
export const USER_DATA: QueryFilters = {
  predicate: ({ queryKey }) => !['config', 'account', 'vaults'].includes(String(queryKey[0])),
};

export function refreshHere(): Promise<void> {
  // What no screen shows now is dropped, so that the next one cannot start from an old answer or an old failure.
  queryClient.removeQueries({ ...USER_DATA, type: 'inactive' });
  return queryClient.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'config' });
}

/** Has every tab read the server and the vault again. Resolves when this one has. */
export function announceChange(): Promise<void> {
  tellOtherTabs('changed');
  return refreshHere();
}
