import type { ComponentProps, ReactNode } from 'react';
import { unlockOrMend } from '../recovery/unlock-or-mend.ts';
import { atField } from '../ui/field-error.ts';
import { Field, type FormValues } from '../ui/form.tsx';
import type { VaultRecord } from '../vault/format.ts';
import { readCode, type Unlocked } from '../vault/secrets.ts';

export function VaultCodeField(props: ComponentProps<'input'>): ReactNode {
  return (
    <Field
      label="Vault code"
      name="vaultCode"
      hint="Starts with WV-. It never leaves this browser."
      verbatim
      {...props}
    />
  );
}

/** Opens the record with the code in `VaultCodeField`. A failure is shown at that field. */
export function unlockByTypedCode(record: VaultRecord, values: FormValues): Promise<Unlocked> {
  return readCode(values('vaultCode'))
    .then((secret) => unlockOrMend(record, secret))
    .catch(atField('vaultCode'));
}
