import type { QueryFilters } from '@tanstack/react-query';
import { tellOtherTabs } from './other-tabs.ts';
import { queryClient } from './query-client.ts';

/** The queries that belong to the signed-in user: all but the config, the account, and this browser's list of vaults. */
export const USER_DATA: QueryFilters = {
  predicate: ({ queryKey }) => !['config', 'account', 'vaults'].includes(String(queryKey[0])),
};

/** Makes this tab read the server and the vault again. */
export function refreshHere(): Promise<void> {
  // Queries that are not on screen are dropped, so that the next screen cannot start from an old answer or an old failure.
  queryClient.removeQueries({ ...USER_DATA, type: 'inactive' });
  return queryClient.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'config' });
}

/** Makes every tab read the server and the vault again. It resolves once this tab has done so. */
export function announceChange(): Promise<void> {
  tellOtherTabs('changed');
  return refreshHere();
}
