import { Point } from '@noble/ed25519';

export const CONTRACT_ADDRESS = /^0x[0-9a-f]{40}$/;

export interface KnownKeys {
  ownerPublicKey: string | undefined;
  /** Every signing key on the contract, active or revoked, in lower case. */
  signingKeys: string[];
}

/** The short form of a key or hash, for people to compare. */
export function fingerprint(hex: string): string {
  return `${hex.slice(0, 8)}…${hex.slice(-4)}`;
}

/** Why this key must not be added to the contract, worded to follow "This key". Null if it may be added. */
export function newKeyProblem(candidate: string, known: KnownKeys): string | null {
  const key = candidate.toLowerCase();
  if (!/^[0-9a-f]{64}$/.test(key)) return 'is malformed: a public key is 64 hex characters';
  if (key === known.ownerPublicKey) return 'is the owner key, which must never be a signing key';
  // Approving an agent signs an add and a revoke. For a known key, they would revive or remove somebody else's key.
  if (known.signingKeys.includes(key)) return 'is already known to Witnium';
  try {
    // Anyone can forge the signatures of a key of small order.
    return Point.fromHex(key).isSmallOrder() ? 'is not a usable public key' : null;
  } catch {
    return 'is not a usable public key';
  }
}
