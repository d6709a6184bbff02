import { useState, type ReactNode } from 'react';
import { AddPasskey } from '../../custody/add-passkey.tsx';
import { useUnlock } from '../../custody/unlock.tsx';
import { recordEvent } from '../../history/events.ts';
import { announceChange } from '../../lib/news.ts';
import { Button } from '../../ui/button.tsx';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { fieldError } from '../../ui/field-error.ts';
import { Field, type FormValues } from '../../ui/form.tsx';
import { inert } from '../../lib/inert.ts';
import { Card, Muted } from '../../ui/layout.tsx';
import { Item, List } from '../../ui/list.tsx';
import { Failure } from '../../ui/notice.tsx';
import { formatTime, Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { knownSlots, MAX_SLOTS, VaultError, type PasskeySlot, type VaultRecord } from '../../vault/format.ts';
import { containsCode, type Unlocked } from '../../vault/secrets.ts';
import { changeRecord } from '../../vault/storage.ts';
import { removePasskey, renamePasskey } from './passkey-changes.ts';
import { OldCopiesWarning } from './old-copies-warning.tsx';

export function PasskeysCard({ record }: { record: VaultRecord }): ReactNode {
  const unlock = useUnlock();
  const [adding, setAdding] = useState<Unlocked | null>(null);
  const [renaming, setRenaming] = useState<PasskeySlot>();
  const passkeys = knownSlots(record).filter((slot) => slot.kind === 'passkey');
  const action = useAction((work: () => Promise<void>) => work());

  async function add(): Promise<void> {
    if (record.slots.length >= MAX_SLOTS)
      throw new VaultError(
        'too-large',
        `Your keys can have at most ${MAX_SLOTS} passkeys and codes. Remove a passkey first.`,
      );
    setAdding(
      await unlock({
        title: 'Add a passkey?',
        action: 'add a passkey',
        what: <p>The new passkey will be able to open your keys.</p>,
        record,
      }),
    );
  }

  async function remove({ credentialId, label }: PasskeySlot): Promise<void> {
    // This trial run throws for the last way to open the keys, before the admin is asked to unlock them.
    removePasskey(record, credentialId);
    const what = (
      <>
        <p>
          “<Name>{label}</Name>” will no longer open the keys in this browser. It stays on your device until you delete
          it there.
        </p>
        <OldCopiesWarning what="this passkey" />
      </>
    );
    const unlocked = await unlock({
      title: 'Remove this passkey?',
      action: 'remove passkey',
      destroys: true,
      what,
      record,
    });
    if (!unlocked) return;
    await changeRecord(record, (stored) => removePasskey(stored, credentialId));
    await recordEvent(record.ownerPublicKey, {
      kind: 'passkey-removed',
      name: label,
      approvedWith: unlocked.approvedWith,
    });
    await announceChange();
  }

  async function rename({ credentialId }: PasskeySlot, values: FormValues): Promise<void> {
    const label = inert(values('label'), 60);
    if (!label) throw fieldError('label', 'Enter a name.');
    if (await containsCode(label)) {
      throw fieldError('label', 'That is a vault code or a share. A name can be read in your recovery file.');
    }
    await changeRecord(record, (stored) => renamePasskey(stored, credentialId, label));
    await announceChange();
  }

  return (
    <Card title="Passkeys" aside={<Button onClick={() => action.run(add)}>New passkey</Button>}>
      <Failure error={action.error} />
      {passkeys.length === 0 ? (
        <Muted>None yet. A passkey opens your keys with your fingerprint, face or PIN, in place of a vault code.</Muted>
      ) : (
        <List>
          {passkeys.map((slot) => (
            <Item
              key={slot.salt}
              actions={
                <>
                  <Button onClick={() => setRenaming(slot)}>Rename</Button>
                  <Button onClick={() => action.run(() => remove(slot))}>Remove</Button>
                </>
              }
            >
              <h3>
                <Name>{slot.label || 'Passkey'}</Name>
              </h3>
              <Muted>
                Added {formatTime(slot.created)}
                {slot.rpId !== location.hostname && `. It works only on ${inert(slot.rpId)}.`}
              </Muted>
            </Item>
          ))}
        </List>
      )}
      {adding && (
        <Dialog title="New passkey" onClose={() => setAdding(null)}>
          <p>Your browser asks twice: once to create the passkey, and once to use it.</p>
          <AddPasskey unlocked={adding} onAdded={() => setAdding(null)} onCancel={() => setAdding(null)} />
        </Dialog>
      )}
      {renaming && (
        <ConfirmDialog
          title="Rename this passkey"
          confirm="Rename passkey"
          onConfirm={(values) => rename(renaming, values)}
          onClose={() => setRenaming(undefined)}
        >
          <Field label="Name" name="label" defaultValue={renaming.label} maxLength={60} autoComplete="off" data-first />
        </ConfirmDialog>
      )}
    </Card>
  );
}
