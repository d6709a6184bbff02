import { skipToken, useQuery, type UseQueryOptions, type UseQueryResult } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { Account } from '../api/shapes.ts';
import { accountQuery, useAccountIfAny } from '../session/session.ts';
import { queryClient } from '../lib/query-client.ts';
import type { StoredVault } from '../vault/storage.ts';
import { findVault, saveAccountLabel } from './find-vault.ts';

function vaultQuery(account: Account | null | undefined): UseQueryOptions<StoredVault | null> {
  // The query key must differ between organisations, so that one's cached vault is never shown for another.
  const identity = account?.ownerPublicKey ?? account?.address ?? account?.signingKeys?.[0]?.publicKey;
  return {
    queryKey: ['vault', Boolean(account), identity],
    queryFn: account ? () => findVault(account) : skipToken,
    retryOnMount: false,
  };
}

/** The signed-in organisation's vault, or null if this browser has none. It is encrypted, so it is safe to cache. */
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

/** The owner public key, under which this browser stores its history. Undefined if neither account nor vault names it. */
export function useOwnerKey(): string | undefined {
  const vault = useVault().data;
  return useAccountIfAny()?.ownerPublicKey ?? vault?.record.ownerPublicKey;
}

/** Reads the account and then its vault, ahead of the screens that show them. */
export async function loadSession(): Promise<void> {
  const account = await queryClient.fetchQuery(accountQuery);
  if (account) await queryClient.prefetchQuery(vaultQuery(account));
}
