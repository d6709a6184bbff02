import type { ComponentProps, ReactNode } from 'react';
import { Field, type FormValues } from '../ui/form.tsx';
import { containsCode, resemblesCode } from '../vault/codes.ts';

const NOT_SENT = 'That is a vault code, which opens your keys and is never used to sign in. It was not sent.';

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

/** Exactly as typed: a password is never trimmed or normalised. */
export async function typedPassword(values: FormValues): Promise<string> {
  const password = values('password');
  if (!password) throw new Error('Enter your password.');
  if (await containsCode(password)) throw new Error(NOT_SENT);
  return password;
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

export function typedOneTimeCode(values: FormValues): string {
  const typed = values('code');
  if (resemblesCode(typed)) throw new Error(`${NOT_SENT} Use your authenticator app, or a two-step backup code.`);
  const code = typed.normalize('NFKC').replace(/[\s\p{Cf}]/gu, '');
  if (!code) throw new Error('Enter the code.');
  return /^[\d-]{7}$/.test(code) ? code.replace('-', '') : code;
}
