import type { ReactNode } from 'react';
import { nameKey } from '../history/key-names.ts';
import { checkedName, MAX_NAME_LENGTH } from '../history/typed-name.ts';
import { announceChange } from '../lib/news.ts';
import { ConfirmDialog } from '../ui/confirm-dialog.tsx';
import { atField, fieldError } from '../ui/field-error.ts';
import { Field, type FormValues } from '../ui/form.tsx';
import type { Signer } from './signers.ts';
import { useOwnerKey } from './vault-query.ts';

export async function typedKeyName(values: FormValues): Promise<string> {
  // The field cuts a pasted private key short, but not by enough to keep it secret.
  if (/[0-9a-f]{48}/i.test(values('keyName')))
    throw fieldError('keyName', 'That looks like a key. A name is not kept secret.');
  return checkedName(values('keyName')).catch(atField('keyName'));
}

export function KeyNameField({
  label = 'Key name',
  defaultValue,
}: {
  label?: string;
  defaultValue?: string;
}): ReactNode {
  return (
    <Field
      label={label}
      name="keyName"
      hint="Optional. It reminds you whose this is, and is never sent to Witnium."
      maxLength={MAX_NAME_LENGTH}
      autoComplete="off"
      defaultValue={defaultValue}
      data-first
    />
  );
}

/** An agent's label and a key's name are the same thing. Offer this only where `useOwnerKey` knows whose history it goes in. */
export function LabelDialog({ signer, onClose }: { signer: Signer; onClose: () => void }): ReactNode {
  const ownerKey = useOwnerKey() ?? '';

  async function save(values: FormValues): Promise<void> {
    await nameKey(ownerKey, signer.publicKey, await typedKeyName(values));
    await announceChange();
  }
  return (
    <ConfirmDialog title={`Label for ${signer.name}`} confirm="Save label" onConfirm={save} onClose={onClose}>
      <KeyNameField label="Label" defaultValue={signer.label} />
    </ConfirmDialog>
  );
}
