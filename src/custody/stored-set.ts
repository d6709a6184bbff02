import * as z from 'zod/mini';
import { teamIdentity, VaultError, type VaultRecord } from '../vault/format.ts';
import { setsIn, unlock, withSet, type NewSet, type Secret } from '../vault/secrets.ts';
import { changeRecord, readVault, updateVault, type Entry } from '../vault/storage.ts';

const rehearsal = z.object({ setId: z.string(), at: z.string() });

const rehearsedNow = (setId: string): z.infer<typeof rehearsal> => ({ setId, at: new Date().toISOString() });

/** When the stored set was last rehearsed in this browser. */
export function lastRehearsal({ record, notes }: Entry): string | undefined {
  const last = rehearsal.safeParse(notes.rehearsal).data;
  return setsIn(record).some(({ setId }) => setId === last?.setId) ? last?.at : undefined;
}

export function noteRehearsal(record: VaultRecord, setId: string): Promise<void> {
  return updateVault(record, ({ notes }) => ({ notes: { ...notes, rehearsal: rehearsedNow(setId) } }));
}

function requireSameSet(stored: VaultRecord, seen: VaultRecord): void {
  if (teamIdentity(stored) === teamIdentity(seen)) return;
  throw new VaultError(
    'changed-elsewhere',
    'Not saved: another tab changed team recovery in the meantime. Cancel this, and look at what Backup shows now.',
  );
}

/**
 * Stores a new set in place of the one in `seen`. The secret comes from a rehearsal, and must open the vault as it is
 * stored now: making and handing out kits takes long enough for its signing key to have been replaced.
 */
export async function storeSet(seen: VaultRecord, slot: NewSet['slot'], secret: Secret): Promise<void> {
  const current = await readVault(seen.ownerPublicKey);
  if (!current) throw new VaultError('changed-elsewhere');
  await unlock(withSet(current.record, [slot]), secret);
  await updateVault(current.record, ({ record, notes }) => {
    requireSameSet(record, seen);
    return { record: withSet(record, [slot]), notes: { ...notes, rehearsal: rehearsedNow(slot.setId) } };
  });
}

/** Refused where the set is all that opens the keys. */
export function removeSet(seen: VaultRecord): Promise<void> {
  return changeRecord(seen, (record) => {
    requireSameSet(record, seen);
    const rest = withSet(record, []);
    if (!rest.slots.length) throw new VaultError('last-way-in');
    return rest;
  });
}
