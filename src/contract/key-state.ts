import type { Account } from '../api/account.ts';
import type { SigningKey } from '../api/shapes.ts';
import { newKeyProblem } from '../vault/format.ts';
import type { Entry } from '../vault/storage.ts';

export type KeyState = 'active' | 'revoked' | 'unregistered';

export function keyState({ signingKeys }: { signingKeys: SigningKey[] }, key: string): KeyState {
  const listed = signingKeys.filter(({ publicKey }) => publicKey === key);
  if (listed.length === 0) return 'unregistered';
  return listed.some(({ revokedAt }) => !revokedAt) ? 'active' : 'revoked';
}

/** Why this key must not be added to the contract; null when it may. It goes by all that the account and the vault know. */
export function problemWithAdding(key: string, account: Account, vault?: Entry | null): string | null {
  const own = vault ? [vault.record.signingPublicKey, ...(vault.notes.retiredKeys ?? [])] : [];
  return newKeyProblem(key, {
    ownerPublicKey: account.ownerPublicKey ?? vault?.record.ownerPublicKey,
    signingKeys: [...own, ...(account.signingKeys ?? []).map(({ publicKey }) => publicKey)],
  });
}
