import { useState, type ReactNode } from 'react';
import { ProtectKeys } from '../../custody/protect-keys.tsx';
import { accountQuery } from '../../session/session.ts';
import { announceChange } from '../../shared/news.ts';
import { queryClient } from '../../shared/query-client.ts';
import { useGoTo, useNext } from '../../shared/use-next.ts';
import { ifInTime } from '../../shared/wait.ts';
import { Button } from '../../ui/button.tsx';
import { Row } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { inert } from '../../ui/text.tsx';
import { storeRestored } from '../../vault/backup.ts';
import { VaultError } from '../../vault/errors.ts';
import type { Draft } from '../../vault/new-keys.ts';
import { askForPersistentStorage } from '../../vault/persistence.ts';
import { sameVault, type VaultRecord } from '../../vault/record.ts';
import type { RecoveryFile } from '../../vault/recovery-file.ts';
import type { Unlocked } from '../../vault/secret.ts';
import { findEntry, type Entry, type Found } from '../../vault/store.ts';
import { AddPasskey } from './add-passkey.tsx';
import { FirstBackup } from './first-backup.tsx';
import { OpenRecordForm, type Opened } from './open-record-form.tsx';
import { ReplaceWarning } from './replace-warning.tsx';

type Step =
  | { name: 'open' }
  | { name: 'replace'; opened: Opened; stored: Entry | 'damaged' }
  | { name: 'protect'; draft: Draft; shown: Found }
  | { name: 'back-up'; record: VaultRecord }
  | { name: 'offer-passkey'; unlocked: Unlocked }
  | { name: 'done'; note?: ReactNode };

/** Restoring works signed out, and with the server down. Only a known, different contract is refused. */
async function checkOrganisation({ record }: RecoveryFile): Promise<void> {
  const account = await ifInTime(queryClient.fetchQuery(accountQuery), 3000);
  if (account?.ownerPublicKey && account.ownerPublicKey !== record.ownerPublicKey) {
    const message = `These keys belong to another organisation: you are signed in to ${inert(account.orgName ?? 'a different one')}. Choose its file, or sign out first.`;
    throw new VaultError('other-organisation', message);
  }
}

function DeleteOriginal({ proved }: { proved: boolean }): ReactNode {
  return (
    <Notice tone="warn" title="Delete the original file">
      It holds your keys unencrypted. Delete it from downloads, mail and the bin
      {proved ? ' now.' : ', once your new recovery file is saved and proved.'}
    </Notice>
  );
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
    if (file.version === 1) return setStep({ name: 'protect', draft: file, shown });
    await store(file.record, shown, fromSavedFile);
    setStep(unlocked ? { name: 'offer-passkey', unlocked } : { name: 'done' });
  }

  async function onOpened(opened: Opened): Promise<void> {
    const { record } = opened.file;
    const stored = await findEntry(record.ownerPublicKey);
    if (stored === 'damaged' || (stored && !sameVault(stored.record, record)))
      return setStep({ name: 'replace', opened, stored });
    // The same vault: the stored copy stays, with its labels.
    await restore(stored ? { ...opened, file: { version: 2, record: stored.record } } : opened, stored);
  }

  switch (step.name) {
    case 'open':
      return (
        <Page
          title="Restore your keys"
          lead="You need your recovery file, and one vault code or a passkey that was synced to this device."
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
          incoming={step.opened.file.record}
          onReplace={() => restore(step.opened, step.stored)}
          onKeep={() => setStep({ name: 'open' })}
        />
      );
    case 'protect':
      return (
        <ProtectKeys
          draft={step.draft}
          orgName={step.draft.record.account?.email ?? ''}
          onProtected={async (record) => {
            await store(record, step.shown, false);
            setStep({ name: 'back-up', record });
          }}
        />
      );
    case 'back-up':
      return (
        <FirstBackup
          record={step.record}
          onDone={(proved) => setStep({ name: 'done', note: <DeleteOriginal proved={proved} /> })}
        >
          <DeleteOriginal proved={false} />
        </FirstBackup>
      );
    case 'offer-passkey':
      return (
        <Page
          title="Keys restored"
          lead="With a passkey on this device, you need neither a vault code nor another device each time you sign."
        >
          <AddPasskey
            unlocked={step.unlocked}
            skipLabel="Continue"
            onDone={(added) =>
              added
                ? setStep({
                    name: 'done',
                    note: (
                      <Notice tone="good">
                        Passkey added. Save a new recovery file when you can, so that it has this passkey too.
                      </Notice>
                    ),
                  })
                : goTo(next)
            }
          />
        </Page>
      );
    case 'done':
      return (
        <Page title="Keys restored" lead="They are in this browser, encrypted.">
          {step.note}
          <Button variant="primary" onClick={() => goTo(next)}>
            Continue
          </Button>
        </Page>
      );
  }
}
