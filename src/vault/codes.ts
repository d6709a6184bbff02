import { base32crockford } from '@scure/base';
import { VaultError } from './errors.ts';
import { importMaterial } from './internal/boxes.ts';
import { randomBytes, sha256, utf8 } from './internal/bytes.ts';
import type { Secret } from './secret.ts';
import { plainSymbols } from './typed-text.ts';

const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ'.split('');
const SECRET_BYTES = 17;
const SYMBOLS = 32;

async function symbolsOf(secret: Uint8Array): Promise<string> {
  const checksum = await sha256(new Uint8Array([...utf8('witnium-vault/2/code'), ...secret]));
  return base32crockford.encode(new Uint8Array([...secret, ...checksum.subarray(0, 3)]));
}

function secretOf(symbols: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(base32crockford.decode(symbols).subarray(0, SECRET_BYTES));
}

async function checksumHolds(symbols: string): Promise<boolean> {
  return (await symbolsOf(secretOf(symbols))) === symbols;
}

export async function formatCode(secret: Uint8Array): Promise<string> {
  return `WV${(await symbolsOf(secret)).replace(/.{4}/g, '-$&')}`;
}

export function newCode(): Promise<string> {
  return formatCode(randomBytes(SECRET_BYTES));
}

/** The one normaliser behind every field that takes, or must refuse, a vault code. */
function normalise(text: string): string {
  const symbols = plainSymbols(text)
    .toUpperCase()
    .replace(/[-\p{M}\p{QMark}`′ʼ]/gu, '')
    .replace(/O/g, '0')
    .replace(/[IL]/g, '1');
  return symbols.length === SYMBOLS + 2 ? symbols.replace(/^WV/, '') : symbols;
}

/** The first whole code in the text, which may be a line or a page of the saved codes. */
async function findCode(symbols: string): Promise<string | undefined> {
  for (const [, candidate] of symbols.slice(0, 4096).matchAll(/(?<=^|WV)(?=([0-9A-TV-Z]{32}))/g)) {
    if (candidate && (await checksumHolds(candidate))) return candidate;
  }
  return undefined;
}

async function mendablePositions(symbols: string): Promise<number[]> {
  const positions: number[] = [];
  for (let at = 0; at < SYMBOLS; at++) {
    const tries = ALPHABET.map((symbol) => checksumHolds(symbols.slice(0, at) + symbol + symbols.slice(at + 1)));
    if ((await Promise.all(tries)).includes(true)) positions.push(at);
  }
  return positions;
}

/** Says where to look and never what to type, so that the copy on paper is the thing that gets checked. */
async function explainFailure(symbols: string): Promise<VaultError> {
  if (/^[0-9A-Z]{6,16}$/.test(symbols) && !symbols.startsWith('WV')) return new VaultError('not-a-vault-code');
  if (symbols.length !== SYMBOLS) {
    const count = symbols.replace(/^WV/, '').length;
    return new VaultError('typo', `A vault code has 32 letters and digits after WV-, and this has ${count}.`);
  }
  const foreign = symbols.search(/[^0-9A-TV-Z]/);
  const [at, ...others] = foreign >= 0 ? [foreign] : await mendablePositions(symbols);
  if (at === undefined || others.length) return new VaultError('typo');
  return new VaultError('typo', `This vault code has a typo. Look at group ${Math.floor(at / 4) + 1} of 8, after WV-.`);
}

export async function readCode(text: string): Promise<Secret> {
  const symbols = normalise(text);
  const code = await findCode(symbols);
  if (!code) throw await explainFailure(symbols);
  return { kind: 'code', material: await importMaterial(secretOf(code)) };
}

/** For the second-step field: true of a mistyped or partial vault code too, since most of one is still a secret. */
export function resemblesCode(text: string): boolean {
  const symbols = normalise(text);
  return symbols.length >= 24 || /^\W*WV[\s\p{Dash}]/iu.test(text) || (symbols.startsWith('WV') && symbols.length > 16);
}

/** For fields that take any text, such as a password. */
export async function containsCode(text: string): Promise<boolean> {
  return (await findCode(normalise(text))) !== undefined;
}
