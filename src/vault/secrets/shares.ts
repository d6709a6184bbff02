// Shamir shares, as docs/vault.md describes them. The bytes of the secret that they share exist only in this file.
import { etc } from '@noble/ed25519';
import { combine, split } from 'shamir-secret-sharing';
import { randomBytes, zeroAfter, type Bytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { MAX_HOLDERS, MIN_HOLDERS } from '../format/slots.ts';
import { CODE, findValue, looksLike, SHARE, typoError, writeValue } from './checksummed-text.ts';
import { takeSecret, type Secret } from './secret.ts';

const SECRET_BYTES = 17;

export interface Share {
  setId: string;
  threshold: number;
  /** The values of 17 polynomials, one for each byte of the secret, and then the x at which they were taken. */
  point: Bytes;
}

export function formatShare({ setId, threshold, point }: Share): Promise<string> {
  return writeValue(SHARE, new Uint8Array([...etc.hexToBytes(setId), threshold, ...point]));
}

export async function holdsShare(text: string): Promise<boolean> {
  return (await findValue(SHARE, text)) !== undefined;
}

export async function readShare(text: string): Promise<Share> {
  const bytes = await findValue(SHARE, text);
  if (!bytes) {
    if (!text.trim()) throw new VaultError('typo', 'Type a share from one of the kits. It starts with WS-.');
    if (!(await looksLike(CODE, text))) throw await typoError(SHARE, text);
    throw new VaultError(
      'not-a-share',
      'That is a vault code, not a share. It needs no kits: it goes under “Vault code”, with your recovery file. A share starts with WS-.',
    );
  }
  // The bytes are the set's id (2), the threshold (1) and the point (18).
  const threshold = bytes[2] ?? 0;
  // No share has x = 0, because the value there is the secret itself.
  const x = bytes.at(-1);
  if (threshold < MIN_HOLDERS || threshold > MAX_HOLDERS || x === 0) {
    throw new VaultError('not-a-share', 'This is typed correctly, but it is not a share that any kit holds.');
  }
  return { setId: etc.bytesToHex(bytes.subarray(0, 2)), threshold, point: bytes.subarray(3) };
}

/** Wrong shares give a wrong secret and no error. Only opening the slot proves that they were right. */
export async function combineShares(shares: Share[]): Promise<Secret> {
  const secret = await combine(shares.map(({ point }) => point));
  return takeSecret({ kind: 'shares' }, secret as Bytes);
}

/** Splits a new random secret, and returns each share as the text that its holder gets. */
export async function newShares(setId: string, threshold: number, count: number): Promise<string[]> {
  const points = await zeroAfter(randomBytes(SECRET_BYTES), (secret) => split(secret, count, threshold));
  const formatAndZero = (point: Bytes): Promise<string> =>
    zeroAfter(point, () => formatShare({ setId, threshold, point }));
  return Promise.all(points.map((point) => formatAndZero(point as Bytes)));
}
