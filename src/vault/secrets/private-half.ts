import { etc } from '@noble/ed25519';
import { zeroAfter } from '../format/bytes.ts';
import { publicKeyOf } from './boxes.ts';

/** A private key looks just like a public one, and a version 1 file has the two on neighbouring lines. */
export async function isPrivateHalfOf(hex: string, publicKeys: string[]): Promise<boolean> {
  return /^[0-9a-f]{64}$/.test(hex) && publicKeys.includes(await zeroAfter(etc.hexToBytes(hex), publicKeyOf));
}
