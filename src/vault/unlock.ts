import { isVaultError } from './errors.ts';
import { withKeys } from './internal/boxes.ts';
import type { VaultRecord } from './record.ts';
import type { Secret, Unlocked } from './secret.ts';

const LIFETIME = 15 * 60_000;

/** Unproved: a wrong secret shows itself at first use. For a caller that uses it at once. */
export function withSecret(record: VaultRecord, secret: Secret): Unlocked {
  return { record, secret, until: Date.now() + LIFETIME };
}

/**
 * Proves that the secret opens the record and that the keys inside are the ones it names. A record that was copied from
 * a sheet may come back mended, so whoever stores it stores the one in the result.
 */
export function unlock(record: VaultRecord, secret: Secret): Promise<Unlocked> {
  const unlocked = withSecret(record, secret);
  return withKeys(unlocked, async () => unlocked).catch(async (failure: unknown) => {
    if (!isVaultError(failure, 'damaged')) throw failure;
    const { unlockMended } = await import('./mend-unlock.ts').catch(() => Promise.reject(failure));
    return unlockMended(unlocked, failure);
  });
}
