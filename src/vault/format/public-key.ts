import { Point } from '@noble/ed25519';

export const CONTRACT_ADDRESS = /^0x[0-9a-f]{40}$/;

export interface KnownKeys {
  ownerPublicKey: string | undefined;
  /** Active and revoked alike, in lower case. */
  signingKeys: string[];
}

/** The short form of a key or hash, for people to compare. */
export function fingerprint(hex: string): string {
  return `${hex.slice(0, 8)}…${hex.slice(-4)}`;
}

/** Why the owner key must not add this key, as the end of a sentence about it; null when it may. */
export function newKeyProblem(candidate: string, known: KnownKeys): string | null {
  const key = candidate.toLowerCase();
  if (!/^[0-9a-f]{64}$/.test(key)) return 'is malformed: a public key is 64 hex characters';
  // Else the pre-signed revoke would remove, or the add would revive, a key that was never the subject of this request.
  if (key === known.ownerPublicKey) return 'is the owner key, which must never be a signing key';
  if (known.signingKeys.includes(key)) return 'is already known to the contract';
  try {
    return Point.fromHex(key).isSmallOrder() ? 'is of small order, so anyone could forge its signatures' : null;
  } catch {
    return 'is not a valid ed25519 point';
  }
}
