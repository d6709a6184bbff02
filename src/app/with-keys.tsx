import type { ReactNode } from 'react';
import { Outlet, useMatch } from 'react-router';
import { ChainWait } from '../contract/chain-wait.tsx';
import { useVault } from '../contract/vault-query.ts';
import { BackupWarning } from '../custody/backup-warning.tsx';
import { useLegacyKey } from '../custody/legacy-key-query.ts';
import { VaultTrouble } from '../custody/vault-trouble.tsx';
import { useAccount } from '../session/session.ts';
import { Loading } from '../ui/notice.tsx';

/** Puts whatever is the matter with the account's keys above the screen. */
export function WithKeys(): ReactNode {
  const vault = useVault();
  const legacyKey = useLegacyKey(useAccount());
  // The overview has the recovery file as its first step.
  const onOverview = useMatch('/');
  return (
    <>
      {(vault.error || (vault.data === null && !legacyKey.isPending)) && (
        <VaultTrouble error={vault.error} retry={vault.refetch} legacyKey={legacyKey.data === true} />
      )}
      {vault.data && !onOverview && <BackupWarning state={vault.data.backup} />}
      <ChainWait />
      {vault.isFetched ? <Outlet /> : <Loading />}
    </>
  );
}
