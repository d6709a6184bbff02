import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Outlet, useMatch } from 'react-router';
import { ChainWait } from '../contract/chain-wait.tsx';
import { useSaveAccountLabel, useVault } from '../contract/vault-query.ts';
import { BackupWarning } from '../custody/backup-warning.tsx';
import { useLegacyKey } from '../custody/legacy-key-query.ts';
import { VaultTrouble } from '../custody/vault-trouble.tsx';
import { allVaultsQuery } from '../custody/vaults-query.ts';
import { useAccount } from '../session/session.ts';
import { Loading } from '../ui/notice.tsx';

/** Puts whatever is the matter with the account's keys above the screen. */
export function WithKeys(): ReactNode {
  const vault = useVault();
  const account = useAccount();
  useSaveAccountLabel();
  const legacyKey = useLegacyKey(account);
  // An account that says nothing about its keys cannot show that those in this browser are not its own.
  const saysWhose = Boolean(account.ownerPublicKey ?? account.address ?? account.signingKeys);
  const noVaults = useQuery({ ...allVaultsQuery, enabled: !saysWhose }).data?.length === 0;
  const missing = vault.data === null && !legacyKey.isPending && (saysWhose || noVaults);
  // The overview has the recovery file as its first step.
  const onOverview = useMatch('/');
  return (
    <>
      {(vault.error || missing) && (
        <VaultTrouble error={vault.error} retry={vault.refetch} legacyKey={legacyKey.data === true} />
      )}
      {vault.data && !onOverview && <BackupWarning state={vault.data.backup} />}
      <ChainWait />
      {vault.isFetched ? <Outlet /> : <Loading />}
    </>
  );
}
