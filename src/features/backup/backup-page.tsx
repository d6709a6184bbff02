import { useQuery } from '@tanstack/react-query';
import { useEffect, useState, type ReactNode } from 'react';
import { useLocation } from 'react-router';
import { useVault } from '../../contract/vault-query.ts';
import { damagedVaultsQuery } from '../../custody/damaged-vaults.tsx';
import { useLegacyKey } from '../../custody/legacy-key-query.ts';
import { VaultTrouble } from '../../custody/vault-trouble.tsx';
import { allVaultsQuery } from '../../custody/vaults-query.ts';
import { useAccountIfAny } from '../../session/session.ts';
import { Loading } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { leaveIfConfirmed, useKeptWhileSecretsUnsaved } from '../../ui/use-leave-warning.ts';
import type { StoredVault } from '../../vault/storage.ts';
import { CodesCard } from './codes-card.tsx';
import { DamagedNotice } from './damaged-notice.tsx';
import { LegacyKeyWarning } from './legacy-key-warning.tsx';
import { MoreCard } from './more-card.tsx';
import { PasskeysCard } from './passkeys-card.tsx';
import { Readiness } from './readiness.tsx';
import { TeamCard } from './team/team-card.tsx';
import { useBackupActions } from './use-backup-actions.tsx';
import { VaultPicker } from './vault-picker.tsx';

function VaultCards({ vault }: { vault: StoredVault }): ReactNode {
  return (
    <>
      <LegacyKeyWarning vault={vault} />
      <Readiness vault={vault} />
      <div id="passkeys" tabIndex={-1}>
        <PasskeysCard record={vault.record} />
      </div>
      <CodesCard record={vault.record} fileIsCurrent={vault.backup === 'proved'} />
      <div id="team" tabIndex={-1}>
        <TeamCard vault={vault} />
      </div>
    </>
  );
}

/** The cards are drawn after the page has loaded, which is too late for the browser to scroll to one by itself. */
function useScrollToHash(cardsShown: boolean): void {
  const { hash } = useLocation();
  useEffect(() => {
    const card = cardsShown && hash ? document.getElementById(hash.slice(1)) : null;
    card?.focus({ preventScroll: true });
    card?.scrollIntoView();
  }, [hash, cardsShown]);
}

function vaultToShow(
  picked: string | undefined,
  ownVault: StoredVault | null | undefined,
  vaults: StoredVault[],
  ownIsMissing: boolean,
): StoredVault | undefined {
  if (ownVault && ownVault.record.ownerPublicKey === picked) return ownVault;
  const pickedVault = vaults.find(({ record }) => record.ownerPublicKey === picked);
  // If the account's own keys are missing, another organisation's must not be shown as if they were its.
  const onlyVault = vaults.length === 1 && !ownIsMissing ? vaults[0] : undefined;
  return pickedVault ?? ownVault ?? onlyVault;
}

/** Works from this browser's storage alone. If someone is signed in, that only decides which vault is shown first. */
export function BackupPage(): ReactNode {
  const account = useAccountIfAny();
  const own = useVault();
  const all = useQuery(allVaultsQuery);
  const damaged = useQuery(damagedVaultsQuery);
  const legacyKey = useLegacyKey(account ?? {});
  const [picked, setPicked] = useState<string>();

  // The account's vault counts as picked, so that it stays on the screen if the session ends.
  if (own.data && !picked) setPicked(own.data.record.ownerPublicKey);

  const vaults = all.data ?? [];
  const damagedVaults = damaged.data ?? [];
  const ownIsMissing = Boolean(account?.ownerPublicKey) && own.isFetched && !own.data;
  const vault = useKeptWhileSecretsUnsaved(
    vaultToShow(picked, own.data, vaults, ownIsMissing),
    (shown) => shown?.record.ownerPublicKey,
  );
  useScrollToHash(vault !== undefined);
  const actions = useBackupActions(vault?.record);

  const isLoading = all.isPending || damaged.isPending || legacyKey.isPending;
  const hasNoKeys = !vault && !isLoading && (ownIsMissing || vaults.length === 0);
  // A damaged vault has its own notice, and must not also be called missing.
  const missingVaultIsDamaged = damagedVaults.some(
    ({ ownerPublicKey }) => !ownIsMissing || ownerPublicKey === account?.ownerPublicKey,
  );

  return (
    <Page title="Backup" lead="Witnium has no copy of your keys, and cannot replace them." actions={actions.buttons}>
      {actions.outcome}
      {all.isPending && <Loading />}
      {damagedVaults.map((damagedVault) => (
        <DamagedNotice key={damagedVault.ownerPublicKey} vault={damagedVault} />
      ))}
      {hasNoKeys && !missingVaultIsDamaged && (
        <VaultTrouble
          error={own.error ?? all.error ?? damaged.error}
          retry={() => Promise.all([all.refetch(), damaged.refetch(), account && own.refetch()])}
          legacyKey={legacyKey.data === true}
        />
      )}
      {vaults.length > 0 && (!own.data || vaults.length > 1) && (
        <VaultPicker vaults={vaults} chosen={vault} onPick={(owner) => void leaveIfConfirmed(() => setPicked(owner))} />
      )}
      {vault && <VaultCards key={vault.record.ownerPublicKey} vault={vault} />}
      <MoreCard
        key={`more ${vault?.record.ownerPublicKey}`}
        vault={vault}
        isAccountsVault={vault !== undefined && vault === own.data}
      />
    </Page>
  );
}
