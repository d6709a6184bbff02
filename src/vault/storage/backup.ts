import { VaultError } from '../format/errors.ts';
import { isKit, recordDigest, sameVault, type VaultRecord } from '../format/record.ts';
import type { Notes } from './notes.ts';
import { readVault, updateVault, writeEntry, type VaultLookup } from './store.ts';

async function proofOf(record: VaultRecord): Promise<Notes['proof']> {
  return { digest: await recordDigest(record), at: new Date().toISOString() };
}

/** Records that a saved file matches the vault as it is stored now, or says why it does not. */
export async function proveBackup(ownerPublicKey: string, saved: VaultRecord): Promise<void> {
  if (saved.ownerPublicKey !== ownerPublicKey) throw new VaultError('other-organisation');
  if (isKit(saved)) {
    throw new VaultError(
      'refused',
      'This is a team recovery kit, not your recovery file. Pick the file whose name starts with “witnium-recovery”.',
    );
  }
  const stored = await readVault(ownerPublicKey);
  if (!stored || !sameVault(stored.record, saved)) {
    throw new VaultError(
      'refused',
      'This file is for these keys, but it is out of date or was changed. Download a new one and pick that.',
    );
  }
  const proof = await proofOf(saved);
  await updateVault(stored.record, ({ notes }) => ({ notes: { ...notes, proof } }));
}

/** Whether storage still holds what the admin was shown when they decided. */
function isAsShown(found: VaultLookup, shown: VaultLookup): boolean {
  if (!found || !shown || found === 'damaged' || shown === 'damaged') return found === shown;
  return sameVault(found.record, shown.record);
}

/**
 * Stores a restored record, unless storage has changed since the admin was shown `shown`. If the record came from a saved
 * file, that file also counts as a checked backup.
 */
export async function storeRestored(record: VaultRecord, shown: VaultLookup, fromSavedFile: boolean): Promise<void> {
  const proof = fromSavedFile && !isKit(record) ? { proof: await proofOf(record) } : {};
  await writeEntry(record.ownerPublicKey, (found) => {
    if (!isAsShown(found, shown)) throw new VaultError('changed-elsewhere');
    const old = found === 'damaged' ? null : found;
    // A signing key that is replaced here may still be active, so it is remembered as one to revoke.
    const earlierKeys = old ? [...(old.notes.retiredKeys ?? []), old.record.signingPublicKey] : [];
    const retiredKeys = earlierKeys.filter((key) => key !== record.signingPublicKey);
    return { record, notes: { ...old?.notes, ...proof, retiredKeys } };
  });
}

/** Removes the vault, unless it has changed since the admin was warned about `seen`. The signing log stays. */
export function removeVault(seen: VaultRecord): Promise<void> {
  return writeEntry(seen.ownerPublicKey, (found) => {
    if (found && !isAsShown(found, { record: seen, notes: {} })) throw new VaultError('changed-elsewhere');
    return null;
  });
}
