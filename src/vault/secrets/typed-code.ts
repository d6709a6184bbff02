// What vault codes and shares have in common: bytes and a checksum, written so that a person can type them back.
import { base32crockford } from '@scure/base';
import { sha256, utf8, type Bytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { plainSymbols } from './typed-text.ts';

export interface Form {
  noun: string;
  prefix: string;
  context: string;
  /** The length of the value. The checksum fills the symbols that are left. */
  bytes: number;
  symbols: number;
}

export const CODE: Form = { noun: 'vault code', prefix: 'WV', context: 'code', bytes: 17, symbols: 32 };
export const SHARE: Form = { noun: 'share', prefix: 'WS', context: 'share', bytes: 21, symbols: 40 };

const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ'.split('');

async function symbolsOf(form: Form, value: Uint8Array): Promise<string> {
  const checksum = await sha256(new Uint8Array([...utf8(`witnium-vault/2/${form.context}`), ...value]));
  return base32crockford.encode(new Uint8Array([...value, ...checksum])).slice(0, form.symbols);
}

function valueOf(form: Form, symbols: string): Bytes {
  return new Uint8Array(base32crockford.decode(symbols).subarray(0, form.bytes));
}

async function checksumHolds(form: Form, symbols: string): Promise<boolean> {
  return (await symbolsOf(form, valueOf(form, symbols))) === symbols;
}

export async function writeTyped(form: Form, value: Uint8Array): Promise<string> {
  return form.prefix + (await symbolsOf(form, value)).replace(/.{4}/g, '-$&');
}

/** The one normaliser behind every field that takes, or must refuse, a vault code or a share. */
export function normalise({ prefix, symbols: length }: Form, text: string): string {
  const symbols = plainSymbols(text)
    .toUpperCase()
    .replace(/[-\p{M}\p{QMark}`′ʼ]/gu, '')
    .replace(/O/g, '0')
    .replace(/[IL]/g, '1');
  return symbols.length === length + 2 && symbols.startsWith(prefix) ? symbols.slice(2) : symbols;
}

/** The value of the first whole one in the text, which may be a line or a page. */
export async function findTyped(form: Form, text: string): Promise<Bytes | undefined> {
  const candidates = new RegExp(`(?<=^|${form.prefix})(?=([0-9A-TV-Z]{${form.symbols}}))`, 'g');
  for (const [, candidate] of normalise(form, text).slice(0, 4096).matchAll(candidates)) {
    if (candidate && (await checksumHolds(form, candidate))) return valueOf(form, candidate);
  }
  return undefined;
}

/** True of a whole one, and of a mistyped one that still has its prefix. */
export async function looksLike(form: Form, text: string): Promise<boolean> {
  return new RegExp(`^\\W*${form.prefix}-`, 'i').test(plainSymbols(text)) || !!(await findTyped(form, text));
}

async function mendablePositions(form: Form, symbols: string): Promise<number[]> {
  const positions: number[] = [];
  for (let at = 0; at < form.symbols; at++) {
    const tries = ALPHABET.map((symbol) => checksumHolds(form, symbols.slice(0, at) + symbol + symbols.slice(at + 1)));
    if ((await Promise.all(tries)).includes(true)) positions.push(at);
  }
  return positions;
}

/** Says where to look and never what to type, so that the copy on paper is the thing that gets checked. */
export async function typoIn(form: Form, text: string): Promise<VaultError> {
  const { noun, prefix, symbols: length } = form;
  const symbols = normalise(form, text);
  if (symbols.length !== length) {
    const count = symbols.length - (symbols.startsWith(prefix) ? 2 : 0);
    return new VaultError(
      'typo',
      `A ${noun} has ${length} letters and digits after ${prefix}-, and this has ${count}.`,
    );
  }
  const foreign = symbols.search(/[^0-9A-TV-Z]/);
  const [at, ...others] = foreign >= 0 ? [foreign] : await mendablePositions(form, symbols);
  const advice =
    at === undefined || others.length
      ? 'Compare it with your copy, group by group.'
      : `Look at group ${Math.floor(at / 4) + 1} of ${length / 4}, after ${prefix}-.`;
  return new VaultError('typo', `This ${noun} has a typo. ${advice}`);
}
