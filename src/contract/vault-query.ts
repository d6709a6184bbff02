import { skipToken, useQuery, type UseQueryOptions, type UseQueryResult } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { Account } from '../api/account.ts';
import { accountQuery, useAccountIfAny } from '../session/session.ts';
import { queryClient } from '../shared/query-client.ts';
import { openStorage, type StoredVault } from '../vault/storage.ts';
import { findVault, saveAccountLabel } from './find-vault.ts';

function vaultQuery(account: Account | null | undefined): UseQueryOptions<StoredVault | null> {
  const identity = account?.ownerPublicKey ?? account?.address ?? account?.signingKeys?.[0]?.publicKey;
  return {
    queryKey: ['vault', Boolean(account), identity],
    queryFn: account ? () => findVault(account) : skipToken,
    retryOnMount: false,
  };
}

/** The signed-in organisation's vault: sealed, so safe to cache. Null when this browser has none. */
export function useVault(): UseQueryResult<StoredVault | null> {
  return useQuery(vaultQuery(useAccountIfAny()));
}

/** Stores the vault's label after each read of the vault, since the query itself must not write. */
export function useSaveAccountLabel(): void {
  const account = useAccountIfAny();
  const { data: vault, dataUpdatedAt } = useVault();
  useEffect(() => {
    if (account && vault) void saveAccountLabel(account);
  }, [account, vault, dataUpdatedAt]);
}

/** Whose history and labels this browser shows. Undefined where neither the account nor a vault names the owner key. */
export function useOwnerKey(): string | undefined {
  const vault = useVault().data;
  return useAccountIfAny()?.ownerPublicKey ?? vault?.record.ownerPublicKey;
}

/** Reads the account and then its vault, ahead of the screens that show them. */
export async function loadSession(): Promise<void> {
  openStorage();
  const account = await queryClient.fetchQuery(accountQuery);
  if (account) await queryClient.prefetchQuery(vaultQuery(account));
}
