import type { Account, SigningKey } from '../api/shapes.ts';
import { newKeyProblem } from '../vault/format.ts';
import type { VaultEntry } from '../vault/storage.ts';

export type KeyState = 'active' | 'revoked' | 'unregistered';

/** A listed key counts as active unless the server says when it was revoked. */
export function keyState({ signingKeys }: { signingKeys: SigningKey[] }, key: string): KeyState {
  const entries = signingKeys.filter(({ publicKey }) => publicKey === key);
  if (entries.length === 0) return 'unregistered';
  return entries.some(({ revokedAt }) => !revokedAt) ? 'active' : 'revoked';
}

/**
 * Whether the server says outright that the key is not revoked. One that leaves `revokedAt` out may mark revoked keys in
 * some other way, so a screen then calls the key "listed", and not "active".
 */
export function isStatedActive({ revokedAt }: SigningKey): boolean {
  return revokedAt === null;
}

/** Why this key must not be added to the contract, going by the account and the vault. Null if it may be. */
export function problemWithAdding(key: string, account: Account, vault?: VaultEntry | null): string | null {
  const ownKeys = vault ? [vault.record.signingPublicKey, ...(vault.notes.retiredKeys ?? [])] : [];
  const keysOnContract = (account.signingKeys ?? []).map(({ publicKey }) => publicKey);
  return newKeyProblem(key, {
    ownerPublicKey: account.ownerPublicKey ?? vault?.record.ownerPublicKey,
    signingKeys: [...ownKeys, ...keysOnContract],
  });
}
