import type { ComponentProps, ReactNode } from 'react';
import { fieldError } from '../ui/field-error.ts';
import { Field, type FormValues } from '../ui/form.tsx';
import { emailToSend } from './email.ts';

/** It avoids type="email", which makes a browser rewrite the domain: straße.example becomes strasse.example. */
export function EmailField(props: ComponentProps<'input'> & { hint?: string }): ReactNode {
  return (
    <Field
      label="Email"
      name="email"
      inputMode="email"
      autoComplete="username"
      autoCapitalize="off"
      autoCorrect="off"
      spellCheck={false}
      required
      {...props}
    />
  );
}

export function typedEmail(values: FormValues): string {
  const email = emailToSend(values('email'));
  if (!email) throw fieldError('email', 'Enter your email address, such as name@example.com.');
  return email;
}

/** One text field, so that autofill works and a leading zero survives. */
export function OneTimeCodeField({
  label = 'Authenticator code',
  ...props
}: ComponentProps<'input'> & { label?: string }): ReactNode {
  return (
    <Field label={label} name="code" verbatim autoComplete="one-time-code" inputMode="numeric" required {...props} />
  );
}
