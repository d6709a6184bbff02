// What vault codes and shares have in common: bytes and a checksum, written so that a person can type them back.
import { base32crockford } from '@scure/base';
import { sha256, utf8, type Bytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { plainSymbols } from './typed-text.ts';

export interface TextFormat {
  /** What messages call it. */
  noun: string;
  prefix: string;
  /** Goes into the checksum, so that a code never passes for a share. */
  domain: string;
  valueBytes: number;
  /** The number of symbols after the prefix. The value comes first, and the rest is as much of the checksum as fits. */
  length: number;
}

export const CODE: TextFormat = { noun: 'vault code', prefix: 'WV', domain: 'code', valueBytes: 17, length: 32 };
export const SHARE: TextFormat = { noun: 'share', prefix: 'WS', domain: 'share', valueBytes: 21, length: 40 };

const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const MAX_SEARCHED_SYMBOLS = 4096;

async function encode(format: TextFormat, value: Uint8Array): Promise<string> {
  const checksum = await sha256(new Uint8Array([...utf8(`witnium-vault/2/${format.domain}`), ...value]));
  return base32crockford.encode(new Uint8Array([...value, ...checksum])).slice(0, format.length);
}

function decode(format: TextFormat, symbols: string): Bytes {
  return new Uint8Array(base32crockford.decode(symbols).subarray(0, format.valueBytes));
}

async function hasValidChecksum(format: TextFormat, symbols: string): Promise<boolean> {
  return (await encode(format, decode(format, symbols))) === symbols;
}

/** Writes the prefix and then groups of four symbols, each after a hyphen. */
export async function writeValue(format: TextFormat, value: Uint8Array): Promise<string> {
  return format.prefix + (await encode(format, value)).replace(/.{4}/g, '-$&');
}

/** Drops hyphens, accents and quotes, and reads look-alike letters as digits. If the length is right, drops the prefix too. */
export function normalise({ prefix, length }: TextFormat, text: string): string {
  const symbols = plainSymbols(text)
    .toUpperCase()
    .replace(/[-\p{M}\p{QMark}`′ʼ]/gu, '')
    .replace(/O/g, '0')
    .replace(/[IL]/g, '1');
  const isWholeWithPrefix = symbols.length === prefix.length + length && symbols.startsWith(prefix);
  return isWholeWithPrefix ? symbols.slice(prefix.length) : symbols;
}

/** The value of the first code or share in the text whose checksum is right. The text may be a line or a whole page. */
export async function findValue(format: TextFormat, text: string): Promise<Bytes | undefined> {
  // A candidate starts the text or follows the prefix. It is captured in a lookahead, so that candidates can overlap.
  const candidates = new RegExp(`(?<=^|${format.prefix})(?=([${ALPHABET}]{${format.length}}))`, 'g');
  for (const [, candidate] of normalise(format, text).slice(0, MAX_SEARCHED_SYMBOLS).matchAll(candidates)) {
    if (candidate && (await hasValidChecksum(format, candidate))) return decode(format, candidate);
  }
  return undefined;
}

/** Whether the text holds a valid code or share of this format, or starts with its prefix. */
export async function looksLike(format: TextFormat, text: string): Promise<boolean> {
  const startsWithPrefix = new RegExp(`^\\W*${format.prefix}-`, 'i').test(plainSymbols(text));
  return startsWithPrefix || (await findValue(format, text)) !== undefined;
}

/** Finds a symbol outside the alphabet, or else the one position where another symbol would make the checksum right. */
async function locateTypo(format: TextFormat, symbols: string): Promise<number | undefined> {
  const outsideAlphabet = symbols.search(new RegExp(`[^${ALPHABET}]`));
  if (outsideAlphabet >= 0) return outsideAlphabet;
  const positions: number[] = [];
  for (let position = 0; position < format.length; position++) {
    const variants = Array.from(ALPHABET, (other) => symbols.slice(0, position) + other + symbols.slice(position + 1));
    const results = await Promise.all(variants.map((variant) => hasValidChecksum(format, variant)));
    if (results.includes(true)) positions.push(position);
  }
  return positions.length === 1 ? positions[0] : undefined;
}

/** The message says where to look and never what to type, so that the admin checks the copy on paper. */
export async function typoError(format: TextFormat, text: string): Promise<VaultError> {
  const { noun, prefix, length } = format;
  const symbols = normalise(format, text);
  if (symbols.length !== length) {
    const typed = symbols.length - (symbols.startsWith(prefix) ? prefix.length : 0);
    const message = `A ${noun} has ${length} letters and digits after ${prefix}-, and this has ${typed}.`;
    return new VaultError('typo', message);
  }
  const position = await locateTypo(format, symbols);
  const advice =
    position === undefined
      ? 'Compare it with your copy, group by group.'
      : `Look at group ${Math.floor(position / 4) + 1} of ${length / 4}, after ${prefix}-.`;
  return new VaultError('typo', `This ${noun} has a typo. ${advice}`);
}
