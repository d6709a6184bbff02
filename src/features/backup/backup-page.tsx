import { useQuery } from '@tanstack/react-query';
import { useEffect, useState, type ReactNode } from 'react';
import { useLocation } from 'react-router';
import { useVault } from '../../contract/vault-query.ts';
import { BackupWarning } from '../../custody/backup-warning.tsx';
import { useLegacyKey } from '../../custody/legacy-key-query.ts';
import { VaultTrouble } from '../../custody/vault-trouble.tsx';
import { allVaultsQuery } from '../../custody/vaults-query.ts';
import { useAccountIfAny } from '../../session/session.ts';
import { Muted } from '../../ui/layout.tsx';
import { Loading } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import type { StoredVault } from '../../vault/storage.ts';
import { CodesCard } from './codes-card.tsx';
import { MoreCard } from './more-card.tsx';
import { PasskeysCard } from './passkeys-card.tsx';
import { Readiness } from './readiness.tsx';
import { TeamCard } from './team/team-card.tsx';
import { VaultPicker } from './vault-picker.tsx';

function VaultCards({ vault }: { vault: StoredVault }): ReactNode {
  return (
    <>
      <BackupWarning state={vault.backup} linked={false} />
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

/** The cards come after the page itself, too late for the browser to find them. */
function useScrollToHash(cardsShown: boolean): void {
  const { hash } = useLocation();
  useEffect(() => {
    const card = cardsShown && hash ? document.getElementById(hash.slice(1)) : null;
    card?.focus({ preventScroll: true });
    card?.scrollIntoView();
  }, [hash, cardsShown]);
}

/** Works from this browser's storage alone. An account, where there is one, only picks the vault to start with. */
export function BackupPage(): ReactNode {
  const account = useAccountIfAny();
  const own = useVault();
  const all = useQuery(allVaultsQuery);
  const legacyKey = useLegacyKey(account ?? {});
  const [picked, setPicked] = useState<string>();

  // Once shown, a vault stays: a session that ends must not close a dialog with new codes in it.
  if (own.data && !picked) setPicked(own.data.record.ownerPublicKey);

  const vaults = all.data ?? [];
  const ownIsMissing = Boolean(account?.ownerPublicKey) && own.isFetched && !own.data;
  const onlyOne = vaults.length === 1 && !ownIsMissing ? vaults[0] : undefined;
  const vault =
    [...(own.data ? [own.data] : []), ...vaults].find(({ record }) => record.ownerPublicKey === picked) ??
    own.data ??
    onlyOne;
  const missing = !vault && (ownIsMissing || vaults.length === 0) && !all.isPending && !legacyKey.isPending;
  useScrollToHash(vault !== undefined);

  return (
    <Page title="Backup" lead="Witnium has no copy of your keys. If you lose them, your contract is lost for good.">
      {all.isPending && <Loading />}
      {missing && (
        <VaultTrouble
          error={own.error ?? all.error}
          retry={() => Promise.all([all.refetch(), account && own.refetch()])}
          legacyKey={legacyKey.data === true}
        />
      )}
      {vaults.length > 0 && (!own.data || vaults.length > 1) && (
        <VaultPicker vaults={vaults} chosen={vault} onPick={setPicked} />
      )}
      {vault && <VaultCards key={vault.record.ownerPublicKey} vault={vault} />}
      <MoreCard
        key={`more ${vault?.record.ownerPublicKey}`}
        vault={vault}
        signedIn={vault !== undefined && vault === own.data}
      />
      <Muted>
        Unlock your keys only in a browser that you trust. At that moment, an extension or a script on this site could
        read them.
      </Muted>
    </Page>
  );
}
