import type { ComponentProps, ReactNode } from 'react';
import { Field, type FormValues } from '../ui/form.tsx';
import { readCode } from '../vault/codes.ts';
import type { Secret } from '../vault/secret.ts';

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

export function typedCode(values: FormValues): Promise<Secret> {
  return readCode(values('vaultCode'));
}
