import { useState, type ReactNode } from 'react';
import { labelOf } from '../../contract/find-vault.ts';
import { useVault } from '../../contract/vault-query.ts';
import { FirstBackup } from '../../custody/first-backup.tsx';
import { useLegacyKey } from '../../custody/legacy-key-query.ts';
import { ProtectKeys } from '../../custody/protect-keys.tsx';
import { Needs } from '../../session/needs.tsx';
import { useAccountFor } from '../../session/session.ts';
import { announceChange } from '../../lib/news.ts';
import { useGoTo, useNext } from '../../lib/use-next.ts';
import { useIsOffered } from '../../session/config.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Row } from '../../ui/layout.tsx';
import { Failure, Loading, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useAction } from '../../ui/use-action.ts';
import { isVaultError, type VaultRecord } from '../../vault/format.ts';
import { draftFromLegacyKey, type Draft } from '../../vault/secrets.ts';
import { addVault, askForPersistentStorage } from '../../vault/storage.ts';

/** Moves an owner key out of localStorage. The old entry is deleted only once a recovery file has been saved and checked. */
function MoveKey(): ReactNode {
  const account = useAccountFor('moveKey');
  const vault = useVault();
  const offersExport = useIsOffered('unencryptedExport');
  const legacyKey = useLegacyKey(account);
  const next = useNext();
  const goTo = useGoTo();
  const [draft, setDraft] = useState<Draft>();
  const start = useAction(async () => setDraft(await draftFromLegacyKey(account, labelOf(account))));

  async function store(record: VaultRecord): Promise<void> {
    await addVault({ record, notes: {} }).catch((error: unknown) => {
      if (!isVaultError(error, 'changed-elsewhere')) throw error;
      throw new Error(
        'Not saved: another tab has protected this key in the meantime, with other codes. Keep those, discard the ones from this page, and reload it.',
      );
    });
    void askForPersistentStorage();
    await announceChange();
    setDraft(undefined);
  }

  /** After a checked backup, this page stays to show the last step. */
  function leaveIfBackupWasSkipped(proved: boolean): void {
    if (!proved) goTo(next);
  }

  // This comes first, so that no reload of the vault or the account takes unsaved codes off the screen.
  if (draft) return <ProtectKeys draft={draft} orgName={account.orgName ?? ''} onProtected={store} />;
  if (vault.isPending || legacyKey.isPending) return <Loading />;
  if (vault.data?.backup === 'proved') {
    return (
      <Page
        title="Your owner key is protected"
        lead="One step is left before you can witness files here: register this browser’s new signing key under Keys."
      >
        {!legacyKey.data && <Notice tone="good">The unprotected copy is deleted.</Notice>}
        <Row>
          <LinkButton variant="primary" to="/keys">
            Go to Keys
          </LinkButton>
          {next && <Button onClick={() => goTo(next)}>Continue</Button>}
        </Row>
      </Page>
    );
  }
  if (vault.data) {
    return (
      <FirstBackup record={vault.data.record} onDone={leaveIfBackupWasSkipped}>
        <Notice tone="info">
          The unprotected copy stays until you have saved this file and picked it again, and is then deleted.
        </Notice>
      </FirstBackup>
    );
  }
  return (
    <Page title={legacyKey.data ? 'Protect your owner key' : 'There is no key to move'}>
      {legacyKey.data && (
        <p>
          This key decides who may sign for your organisation, and any script on this site can read it where it is now.
          Protecting it locks it with a passkey and vault codes. Witnium’s own signing page will then no longer find it.
          {offersExport && ' For that page, export a version 1 file under Backup.'}
        </p>
      )}
      <Failure error={start.error ?? vault.error} />
      <Row>
        {legacyKey.data && (
          <Button variant="primary" disabled={start.pending} onClick={() => start.run()}>
            Protect it
          </Button>
        )}
        <Button onClick={() => goTo(next)}>Go back</Button>
      </Row>
    </Page>
  );
}

export function MoveKeyPage(): ReactNode {
  return (
    <Needs feature="moveKey" unavailableTitle="A key cannot be moved here">
      <MoveKey />
    </Needs>
  );
}
