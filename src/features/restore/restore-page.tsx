import { useState, type ReactNode } from 'react';
import { FirstBackup } from '../../custody/first-backup.tsx';
import { OpenRecordForm, type Opened } from '../../custody/open-record-form.tsx';
import { CodesStep, ProtectKeys } from '../../custody/protect-keys.tsx';
import type { RecoveryFile } from '../../recovery/recovery-file.ts';
import { accountQuery } from '../../session/session.ts';
import { announceChange } from '../../shared/news.ts';
import { queryClient } from '../../shared/query-client.ts';
import { useGoTo, useNext } from '../../shared/use-next.ts';
import { ifInTime } from '../../shared/wait.ts';
import { Button } from '../../ui/button.tsx';
import { inert } from '../../ui/inert.ts';
import { Row } from '../../ui/layout.tsx';
import { Page } from '../../ui/page.tsx';
import { sameVault, VaultError, type VaultRecord } from '../../vault/format.ts';
import type { Draft, Unlocked } from '../../vault/secrets.ts';
import { askForPersistentStorage, findEntry, storeRestored, type Entry, type Found } from '../../vault/storage.ts';
import { CleanUp, type Origin } from './clean-up.tsx';
import { draftFromShares } from './draft-from-shares.ts';
import { KeysRestored } from './keys-restored.tsx';
import { ReplaceWarning } from './replace-warning.tsx';

type Step =
  | { name: 'open' }
  | { name: 'replace'; stored: Entry | 'damaged'; incoming: VaultRecord; byShares: boolean; goOn: () => Promise<void> }
  | { name: 'protect'; origin: Origin; draft: Draft; shown: Found }
  | { name: 'back-up'; origin: Origin; record: VaultRecord }
  | { name: 'done'; record: VaultRecord; unlocked?: Unlocked | null; note?: ReactNode };

/** Restoring works signed out, and with the server down. Only a known, different contract is refused. */
async function checkOrganisation({ record }: RecoveryFile): Promise<void> {
  const account = await ifInTime(queryClient.fetchQuery(accountQuery), 3000);
  if (account?.ownerPublicKey && account.ownerPublicKey !== record.ownerPublicKey) {
    const message = `These keys belong to another organisation: you are signed in to ${inert(account.orgName ?? 'a different one')}. Choose its file, or sign out first.`;
    throw new VaultError('other-organisation', message);
  }
}

export function RestorePage(): ReactNode {
  const [step, setStep] = useState<Step>({ name: 'open' });
  const next = useNext();
  const goTo = useGoTo();

  async function store(record: VaultRecord, shown: Found, fromSavedFile: boolean): Promise<void> {
    await storeRestored(record, shown, fromSavedFile);
    void askForPersistentStorage();
    await announceChange();
  }

  async function restore({ file, unlocked, fromSavedFile }: Opened, shown: Found): Promise<void> {
    if (file.version === 1) return setStep({ name: 'protect', origin: 'version 1', draft: file, shown });
    await store(file.record, shown, fromSavedFile);
    setStep({ name: 'done', record: file.record, unlocked });
  }

  async function restoreByShares(unlocked: Unlocked, stored: Found): Promise<void> {
    const draft = await draftFromShares(unlocked, stored);
    const goOn = async (): Promise<void> => setStep({ name: 'protect', origin: 'shares', draft, shown: stored });
    return stored ? setStep({ name: 'replace', stored, incoming: draft.record, byShares: true, goOn }) : goOn();
  }

  async function onOpened(opened: Opened): Promise<void> {
    const { record } = opened.file;
    const stored = await findEntry(record.ownerPublicKey);
    if (opened.unlocked?.secret.kind === 'shares') return restoreByShares(opened.unlocked, stored);
    if (stored === 'damaged' || (stored && !sameVault(stored.record, record)))
      return setStep({
        name: 'replace',
        stored,
        incoming: record,
        byShares: false,
        goOn: () => restore(opened, stored),
      });
    // The same vault: the stored copy stays, with its labels.
    await restore(stored ? { ...opened, file: { version: 2, record: stored.record } } : opened, stored);
  }

  switch (step.name) {
    case 'open':
      return (
        <Page
          title="Restore your keys"
          lead="You need your recovery file and one vault code or passkey. Or you need enough of your team’s recovery kits."
        >
          <OpenRecordForm submit="Restore keys" check={checkOrganisation} onOpened={onOpened} />
          <Row>
            <Button variant="link" onClick={() => goTo(next)}>
              Go back
            </Button>
          </Row>
        </Page>
      );
    case 'replace':
      return (
        <ReplaceWarning
          stored={step.stored}
          incoming={step.incoming}
          byShares={step.byShares}
          onReplace={step.goOn}
          onKeep={() => setStep({ name: 'open' })}
        />
      );
    case 'protect': {
      const { origin, draft, shown } = step;
      const Protect = origin === 'shares' ? CodesStep : ProtectKeys;
      return (
        <Protect
          draft={draft}
          orgName={draft.record.account?.orgName ?? draft.record.account?.email ?? ''}
          onProtected={async (record) => {
            await store(record, shown, false);
            setStep({ name: 'back-up', origin, record });
          }}
        />
      );
    }
    case 'back-up': {
      const { origin, record } = step;
      return (
        <FirstBackup
          record={record}
          onDone={(saved) => setStep({ name: 'done', record, note: <CleanUp origin={origin} saved={saved} /> })}
        >
          <CleanUp origin={origin} saved={false} />
        </FirstBackup>
      );
    }
    case 'done':
      return (
        <KeysRestored
          ownerPublicKey={step.record.ownerPublicKey}
          unlocked={step.unlocked}
          onContinue={() => goTo(next)}
        >
          {step.note}
        </KeysRestored>
      );
  }
}
