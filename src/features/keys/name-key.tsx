import type { ReactNode } from 'react';
import type { KeyInfo } from '../../contract/key-roles.ts';
import { nameKey } from '../../history/key-names.ts';
import { announceChange } from '../../lib/news.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { fieldError } from '../../ui/field-error.ts';
import { Field, type FormValues } from '../../ui/form.tsx';
import { inert } from '../../lib/inert.ts';
import { fingerprint } from '../../vault/format.ts';
import { containsCode } from '../../vault/secrets.ts';

const MAX_NAME_LENGTH = 60;

/** The name in the form. It refuses a secret that was pasted there by mistake, since names are stored unencrypted. */
export async function typedKeyName(values: FormValues): Promise<string> {
  const name = inert(values('keyName'), MAX_NAME_LENGTH);
  if (await containsCode(name))
    throw fieldError('keyName', 'That is a vault code or a share. A name is not kept secret.');
  return name;
}

export function KeyNameField({ defaultValue }: { defaultValue?: string }): ReactNode {
  return (
    <Field
      label="Key name"
      name="keyName"
      hint="Optional. It is kept in this browser, to remind you whose key this is."
      maxLength={MAX_NAME_LENGTH}
      autoComplete="off"
      defaultValue={defaultValue}
      data-first
    />
  );
}

export function NameKey({
  ownerKey,
  info,
  onClose,
}: {
  ownerKey: string;
  info: KeyInfo;
  onClose: () => void;
}): ReactNode {
  async function save(values: FormValues): Promise<void> {
    await nameKey(ownerKey, info.publicKey, await typedKeyName(values));
    await announceChange();
  }
  return (
    <ConfirmDialog
      title={`Name the key ${fingerprint(info.publicKey)}`}
      confirm="Save"
      onConfirm={save}
      onClose={onClose}
    >
      <KeyNameField defaultValue={info.name} />
    </ConfirmDialog>
  );
}
