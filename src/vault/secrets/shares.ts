// The Shares section of docs/vault.md. The secret exists whole only inside these functions.
import { etc } from '@noble/ed25519';
import { combine, split } from 'shamir-secret-sharing';
import { randomBytes, zeroAfter, type Bytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { importMaterial } from './boxes.ts';
import type { Secret } from './secret.ts';
import { CODE, findTyped, looksLike, SHARE, typoIn, writeTyped } from './typed-code.ts';

export const MIN_HOLDERS = 2;
export const MAX_HOLDERS = 10;
const SECRET_BYTES = 17;

export interface Share {
  setId: string;
  threshold: number;
  /** 17 values, and then their x. */
  point: Bytes;
}

export function formatShare({ setId, threshold, point }: Share): Promise<string> {
  return writeTyped(SHARE, new Uint8Array([...etc.hexToBytes(setId), threshold, ...point]));
}

export async function holdsShare(text: string): Promise<boolean> {
  return !!(await findTyped(SHARE, text));
}

export async function readShare(text: string): Promise<Share> {
  const bytes = await findTyped(SHARE, text);
  if (!bytes) {
    if (!text.trim()) throw new VaultError('typo', 'Type a share from one of the kits. It starts with WS-.');
    if (!(await looksLike(CODE, text))) throw await typoIn(SHARE, text);
    throw new VaultError(
      'not-a-share',
      'That is a vault code, not a share. It needs no kits: it goes under “Vault code”, with your recovery file. A share starts with WS-.',
    );
  }
  const threshold = bytes[2] ?? 0;
  if (threshold < MIN_HOLDERS || threshold > MAX_HOLDERS || !bytes.at(-1))
    throw new VaultError('not-a-share', 'This is typed correctly, but it is not a share that any kit holds.');
  return { setId: etc.bytesToHex(bytes.subarray(0, 2)), threshold, point: bytes.subarray(3) };
}

/** Wrong points give a wrong secret, and no error. Only opening the slot proves it. */
export async function combineShares(shares: Share[]): Promise<Secret> {
  const secret = await zeroAfter(await combine(shares.map(({ point }) => point)), async (bytes) => bytes.slice());
  return { kind: 'shares', material: await importMaterial(secret) };
}

/** The shares of a new random secret, as the holders get them. */
export async function newShares(setId: string, threshold: number, count: number): Promise<string[]> {
  const points = await zeroAfter(randomBytes(SECRET_BYTES), (secret) => split(secret, count, threshold));
  return Promise.all(
    points.map((point) => zeroAfter(point, () => formatShare({ setId, threshold, point: point.slice() }))),
  );
}
