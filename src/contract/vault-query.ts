import { useQuery, type UseQueryOptions, type UseQueryResult } from '@tanstack/react-query';
import type { Account } from '../api/shapes.ts';
import { accountQuery, useAccount } from '../session/session.ts';
import { queryClient } from '../shared/query-client.ts';
import type { AccountLabel } from '../vault/record.ts';
import { changeRecord, openStorage, readVault, type StoredVault } from '../vault/store.ts';

export function labelOf({ email, orgName, orgId, userId, contract }: Account): AccountLabel {
  return { email, orgName, orgId, userId, contractAddress: contract.address, contractVersion: contract.version };
}

/** Finds the vault by the contract's owner key, and fills in its label: that completes a signup whose answer was lost. */
async function loadVault(account: Account): Promise<StoredVault | null> {
  const vault = await readVault(account.contract.ownerPublicKey);
  if (!vault) return null;
  const label = { ...vault.record.account, ...labelOf(account) };
  if (JSON.stringify(label) === JSON.stringify(vault.record.account)) return vault;
  // Only a label: a browser that cannot write just now must still be able to use the keys.
  await changeRecord(vault.record, (record) => ({ ...record, account: label })).catch(() => undefined);
  return { ...vault, record: { ...vault.record, account: label } };
}

function vaultQuery(account: Account): UseQueryOptions<StoredVault | null> {
  return {
    queryKey: ['vault', account.contract.ownerPublicKey],
    queryFn: () => loadVault(account),
    retryOnMount: false,
  };
}

/** The signed-in organisation's vault: sealed, so safe to cache. Null when this browser has none. */
export function useVault(): UseQueryResult<StoredVault | null> {
  return useQuery(vaultQuery(useAccount()));
}

/** Reads the account and then its vault, ahead of the screens that show them. */
export async function loadSession(): Promise<void> {
  openStorage();
  const account = await queryClient.fetchQuery(accountQuery);
  if (account) await queryClient.prefetchQuery(vaultQuery(account));
}
