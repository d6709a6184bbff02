// Reads and changes the stored vault's team recovery. A set is the kits that were made together.
import * as z from 'zod/mini';
import { teamIdentity, VaultError, type VaultRecord } from '../vault/format.ts';
import { setsIn, withSet, type NewSet, type Secret } from '../vault/secrets.ts';
import { changeRecord, updateVault, type VaultEntry } from '../vault/storage.ts';
import { storeNewSlots } from './store-new-slots.ts';

const rehearsal = z.object({ setId: z.string(), at: z.string() });

const rehearsedNow = (setId: string): z.infer<typeof rehearsal> => ({ setId, at: new Date().toISOString() });

/** When the stored set was last rehearsed in this browser. */
export function lastRehearsal({ record, notes }: VaultEntry): string | undefined {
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

/** Stores a new set in place of the one in `seen`. The secret is what the shares combined to in the rehearsal. */
export function storeSet(seen: VaultRecord, slot: NewSet['slot'], secret: Secret): Promise<void> {
  return storeNewSlots({ ownerPublicKey: seen.ownerPublicKey, slots: [slot], secret }, ({ record, notes }) => {
    requireSameSet(record, seen);
    return { record: withSet(record, [slot]), notes: { ...notes, rehearsal: rehearsedNow(slot.setId) } };
  });
}

/** Removes the set that `seen` has. It is refused if nothing else opens the keys. */
export function removeSet(seen: VaultRecord): Promise<void> {
  return changeRecord(seen, (record) => {
    requireSameSet(record, seen);
    const rest = withSet(record, []);
    if (!rest.slots.length) throw new VaultError('last-way-in');
    return rest;
  });
}
