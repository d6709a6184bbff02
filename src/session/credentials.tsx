import type { ComponentProps, ReactNode } from 'react';
import { Field, type FormValues } from '../ui/form.tsx';

export function EmailField(props: ComponentProps<'input'>): ReactNode {
  return (
    <Field label="Email" name="email" type="email" autoComplete="username" spellCheck={false} required {...props} />
  );
}

export function typedEmail(values: FormValues): string {
  const email = values('email')
    .replace(/[\s\p{Cf}]/gu, '')
    .toLowerCase();
  if (!/^[^@]+@[^@]+\.[^@]+$/.test(email)) throw new Error('Enter your email address, such as name@example.com.');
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
