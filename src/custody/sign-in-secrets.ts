// What is typed to sign in goes to the server, so each reader here refuses a vault code and a share.
import { fieldError } from '../ui/field-error.ts';
import type { FormValues } from '../ui/form.tsx';
import { containsCode, plainSymbols, resemblesCode } from '../vault/secrets.ts';

const NOT_SENT =
  'That looks like a vault code or a share from a recovery kit. Those unlock your keys, and are never for signing in. It was not sent.';

/** Returns the password exactly as it was typed. It is never trimmed or normalised. */
export async function typedPassword(values: FormValues): Promise<string> {
  const password = values('password');
  if (!password) throw fieldError('password', 'Enter your password.');
  if (await containsCode(password)) throw fieldError('password', NOT_SENT);
  return password;
}

export function typedOneTimeCode(values: FormValues): string {
  const typed = values('code');
  if (resemblesCode(typed))
    throw fieldError('code', `${NOT_SENT} Use your authenticator app, or a two-step backup code.`);
  const code = plainSymbols(typed);
  if (!code) throw fieldError('code', 'Enter the code.');
  // Some authenticator apps show their six digits as 123-456. A backup code keeps its hyphen.
  const isSixDigitsWithHyphen = /^[\d-]{7}$/.test(code);
  return isSixDigitsWithHyphen ? code.replace('-', '') : code;
}
