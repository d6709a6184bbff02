import { randomBytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { importMaterial } from './boxes.ts';
import type { Secret } from './secret.ts';
import { CODE, findTyped, looksLike, normalise, SHARE, typoIn, writeTyped } from './typed-code.ts';

export function formatCode(secret: Uint8Array): Promise<string> {
  return writeTyped(CODE, secret);
}

export function newCode(): Promise<string> {
  return formatCode(randomBytes(CODE.bytes));
}

export async function readCode(text: string): Promise<Secret> {
  const secret = await findTyped(CODE, text);
  if (secret) return { kind: 'code', material: await importMaterial(secret) };
  if (await looksLike(SHARE, text)) {
    throw new VaultError(
      'not-a-vault-code',
      'That is a share from a team recovery kit, not a vault code. It goes under “Share” when you restore the keys.',
    );
  }
  if (/^(?!WV)[0-9A-Z]{6,16}$/.test(normalise(CODE, text))) throw new VaultError('not-a-vault-code');
  throw await typoIn(CODE, text);
}

/** For the second-step field: true of a mistyped or partial vault code or share too, since most of one is still a secret. */
export function resemblesCode(text: string): boolean {
  return /^W[VS].{15}|.{24}/.test(normalise(CODE, text)) || /^\W*W[VS][\s\p{Dash}]/iu.test(text);
}

/** Whether there is a whole vault code or share in the text. For fields that take any text, such as a password. */
export async function containsCode(text: string): Promise<boolean> {
  return !!((await findTyped(CODE, text)) ?? (await findTyped(SHARE, text)));
}
