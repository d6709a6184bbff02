import type { ReactNode } from 'react';
import { useVault } from '../../contract/vault-query.ts';
import { Muted } from '../../ui/layout.tsx';
import { Page } from '../../ui/page.tsx';
import { CodesCard } from './codes-card.tsx';
import { MoreCard } from './more-card.tsx';
import { PasskeysCard } from './passkeys-card.tsx';
import { Readiness } from './readiness.tsx';

export function BackupPage(): ReactNode {
  const vault = useVault().data;
  return (
    <Page title="Backup" lead="Witnium has no copy of your keys. If the owner key is lost, so is the contract.">
      {vault && (
        <>
          <Readiness vault={vault} />
          <PasskeysCard record={vault.record} />
          <CodesCard record={vault.record} fileIsCurrent={vault.backup === 'proved'} />
        </>
      )}
      <MoreCard vault={vault} />
      <Muted>
        While you unlock, any script or browser extension that runs on this site could read your keys. Unlock only in a
        browser that you trust.
      </Muted>
    </Page>
  );
}
