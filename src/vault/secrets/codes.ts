import { randomBytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { CODE, findValue, looksLike, normalise, SHARE, typoError, writeValue } from './checksummed-text.ts';
import { takeSecret, type Secret } from './secret.ts';

export function formatCode(secret: Uint8Array): Promise<string> {
  return writeValue(CODE, secret);
}

export function newCode(): Promise<string> {
  return formatCode(randomBytes(CODE.valueBytes));
}

/** Reads a typed or pasted vault code. If there is none, the error says what was typed instead. */
export async function readCode(text: string): Promise<Secret> {
  const secret = await findValue(CODE, text);
  if (secret) return takeSecret({ kind: 'code' }, secret);
  if (await looksLike(SHARE, text)) {
    throw new VaultError(
      'not-a-vault-code',
      'That is a share from a team recovery kit, not a vault code. It goes under “Share” when you restore the keys.',
    );
  }
  const looksLikeTwoStepCode = /^(?!WV)[0-9A-Z]{6,16}$/.test(normalise(CODE, text));
  if (looksLikeTwoStepCode) throw new VaultError('not-a-vault-code');
  throw await typoError(CODE, text);
}

/**
 * Whether text in the two-step field may be all or part of a vault code or a share. A mistyped or partial one must not be
 * sent either, since the rest could be guessed.
 */
export function resemblesCode(text: string): boolean {
  const symbols = normalise(CODE, text);
  const isTooLongForTwoStep = symbols.length >= 24;
  const isLongWithPrefix = /^W[VS].{15}/.test(symbols);
  const hasPrefixAsOwnGroup = /^\W*W[VS][\s\p{Dash}ーｰ]/iu.test(text);
  return isTooLongForTwoStep || isLongWithPrefix || hasPrefixAsOwnGroup;
}

const GROUPS_AFTER_PREFIX = /(^|-)W[VS](-\w{3,5}){4}/;
const EIGHT_GROUPS = /(\w{4}-){7}\w{4}/;

/** Whether the text could be a code or share with a few slips in it. Passphrases and mixed-case passwords are not. */
function isShapedLikeCode(text: string): boolean {
  const grouped = text
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^A-Z0-9]+/g, '-');
  if (GROUPS_AFTER_PREFIX.test(grouped)) return true;

  const symbols = grouped.replaceAll('-', '');
  const hasScatteredDigits = /\d\D+\d/.test(symbols);
  const isHexadecimal = /^[\dA-F]*$/.test(symbols);
  if (!hasScatteredDigits || isHexadecimal) return false;

  const isOneCase = text === text.toUpperCase() || text === text.toLowerCase();
  const hasCodeLength = symbols.length >= CODE.length - 2 && symbols.length <= SHARE.length + 4;
  const lettersThatNoCodeHas = symbols.match(/[ILOU]/g)?.length ?? 0;
  return EIGHT_GROUPS.test(grouped) || (isOneCase && hasCodeLength && lettersThatNoCodeHas <= 2);
}

/**
 * Whether the text holds a vault code or a share, for fields that take any text, such as a password. A mistyped one counts,
 * since whoever gets it could repair it by its checksum.
 */
export async function containsCode(text: string): Promise<boolean> {
  return isShapedLikeCode(text) || Boolean((await findValue(CODE, text)) ?? (await findValue(SHARE, text)));
}
