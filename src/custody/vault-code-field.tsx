import type { ComponentProps, ReactNode } from 'react';
import { atField } from '../ui/field-error.ts';
import { Field, type FormValues } from '../ui/form.tsx';
import { readCode } from '../vault/codes.ts';
import type { VaultRecord } from '../vault/record.ts';
import type { Unlocked } from '../vault/secret.ts';
import { unlock } from '../vault/unlock.ts';

export function VaultCodeField(props: ComponentProps<'input'>): ReactNode {
  return (
    <Field
      label="Vault code"
      name="vaultCode"
      hint="Starts with WV-. It never leaves this browser, and it is not a two-step backup code."
      verbatim
      {...props}
    />
  );
}

/** Opens the record with what was typed into the field, which is where a failure shows. */
export function unlockByTypedCode(record: VaultRecord, values: FormValues): Promise<Unlocked> {
  return readCode(values('vaultCode'))
    .then((secret) => unlock(record, secret))
    .catch(atField('vaultCode'));
}
