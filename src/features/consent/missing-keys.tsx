import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { VaultTrouble } from '../../contract/vault-trouble.tsx';
import { allVaultsQuery } from '../../custody/vaults-query.ts';
import { useAccount } from '../../session/session.ts';
import { Notice } from '../../ui/notice.tsx';
import type { StoredVault } from '../../vault/store.ts';

export function MissingKeys({ vault }: { vault: UseQueryResult<StoredVault | null> }): ReactNode {
  const { address, ownerPublicKey } = useAccount().contract;
  const impostor = useQuery(allVaultsQuery).data?.some(
    ({ record }) => record.account?.contractAddress === address && record.ownerPublicKey !== ownerPublicKey,
  );
  return (
    <>
      {impostor && (
        <Notice tone="bad" title="This request cannot be approved">
          This browser has a vault that names this contract, but its owner key is not the contract’s.
        </Notice>
      )}
      <VaultTrouble vault={vault} />
    </>
  );
}
