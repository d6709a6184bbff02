import { isVaultError, type VaultRecord } from '../vault/format.ts';
import { unlock, type Secret, type Unlocked } from '../vault/secrets.ts';

/**
 * Unlocks a record that may once have been copied from a sheet, and so may have lost a hyphen. A stored record can be
 * one too, because restoring mends only the slot that was used. The result holds the mended record.
 */
export async function unlockOrMend(record: VaultRecord, secret: Secret): Promise<Unlocked> {
  try {
    return await unlock(record, secret);
  } catch (failure) {
    if (!isVaultError(failure, 'damaged')) throw failure;
    // Mending is rare, so its code is kept off the consent page until it is needed.
    const { unlockMended } = await import('./mend-unlock.ts').catch(() => Promise.reject(failure));
    return unlockMended(record, secret, failure);
  }
}
