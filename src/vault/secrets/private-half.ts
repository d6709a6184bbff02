import { etc } from '@noble/ed25519';
import { zeroAfter } from '../format/bytes.ts';
import { publicKeyOf } from './boxes.ts';

/**
 * Whether `hex` is the private key of one of these public keys. It is checked before a pasted "public key" is sent, because
 * the two look alike, and a version 1 file has them on neighbouring lines.
 */
export async function isPrivateHalfOf(hex: string, publicKeys: string[]): Promise<boolean> {
  return /^[0-9a-f]{64}$/.test(hex) && publicKeys.includes(await zeroAfter(etc.hexToBytes(hex), publicKeyOf));
}
