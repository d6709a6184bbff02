import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Outlet, useLocation } from 'react-router';
import { ChainWait } from '../contract/chain-wait.tsx';
import { useVault } from '../contract/vault-query.ts';
import { BackupWarning } from '../custody/backup-warning.tsx';
import { useLegacyKey } from '../custody/legacy-key-query.ts';
import { VaultTrouble } from '../custody/vault-trouble.tsx';
import { allVaultsQuery } from '../custody/vaults-query.ts';
import { accountQuery, useAccount } from '../session/session.ts';
import { Attention } from '../ui/attention.tsx';
import { Button } from '../ui/button.tsx';
import { Loading, Notice } from '../ui/notice.tsx';
import { formatTime } from '../ui/text.tsx';

/** After a failed read the screens keep the earlier account, so they must not pass it off as the present state. */
function OutOfDateNotice(): ReactNode {
  const { error, dataUpdatedAt, refetch } = useQuery({ ...accountQuery, enabled: false });
  if (!error) return null;
  const readAgain = <Button onClick={() => void refetch()}>Read it again</Button>;
  return (
    <Attention urgency="danger">
      <Notice tone="warn" title="Witnium could not be checked just now" action={readAgain}>
        This screen shows how things stood on {formatTime(new Date(dataUpdatedAt).toISOString())}.
      </Notice>
    </Attention>
  );
}

/** Shows any problem with the account's keys above the screen. */
export function WithKeys(): ReactNode {
  const vault = useVault();
  const account = useAccount();
  // Only the first read holds the screen back. A later one must not take away what the screen shows.
  const [vaultWasRead, setVaultWasRead] = useState(false);
  if (vault.isFetched && !vaultWasRead) setVaultWasRead(true);
  const legacyKey = useLegacyKey(account);

  // An account that names no key or contract cannot be matched to its vault. Its keys are then called missing only if
  // this browser has no vault at all.
  const identifiesVault = Boolean(account.ownerPublicKey ?? account.address ?? account.signingKeys);
  const hasNoVaults = useQuery({ ...allVaultsQuery, enabled: !identifiesVault }).data?.length === 0;
  const isVaultMissing = vault.data === null && !legacyKey.isPending && (identifiesVault || hasNoVaults);
  // Someone who has come to disconnect an agent, or to read what happened, does not need the keys.
  const needsNoKeys = /^\/(agents|activity|security)/.test(useLocation().pathname);
  const hasTrouble = vault.error || (isVaultMissing && (legacyKey.data || !needsNoKeys));
  return (
    <>
      {hasTrouble && (
        <Attention urgency={vault.error ? 'danger' : 'blocked'}>
          <VaultTrouble error={vault.error} retry={vault.refetch} legacyKey={legacyKey.data === true} />
        </Attention>
      )}
      {vault.data && vault.data.backup !== 'proved' && (
        <Attention urgency="risk">
          <BackupWarning state={vault.data.backup} />
        </Attention>
      )}
      <OutOfDateNotice />
      <ChainWait />
      {vaultWasRead ? <Outlet /> : <Loading />}
    </>
  );
}
