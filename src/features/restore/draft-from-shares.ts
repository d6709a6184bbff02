import { isKit, isVaultError, recoveryFileText, type VaultRecord } from '../../vault/format.ts';
import {
  newCodeSet,
  replaceCodes,
  setsIn,
  sharesSlots,
  unlock,
  withSet,
  type Draft,
  type Unlocked,
} from '../../vault/secrets.ts';
import type { Found } from '../../vault/storage.ts';

/** When its set was made. The record's own date moves with every change, so it serves only where there is no set. */
function dateOfSet(record: VaultRecord): string {
  return setsIn(record)[0]?.created || record.created;
}

/**
 * A kit holds the keys as they were on the day it was made, and no passkey. So where this browser has the same vault, its
 * own copy is the one to go on with. The data key never changes, which is why the kit's slot can open that copy.
 */
async function recordToKeep({ record, secret }: Unlocked, stored: Found): Promise<VaultRecord> {
  if (!stored || stored === 'damaged' || !isKit(record)) return record;
  const own = await unlock({ ...stored.record, slots: record.slots }, secret).catch((error: unknown) => {
    if (!isVaultError(error, 'damaged')) throw error;
  });
  if (!own) return record;
  // An older kit must not bring back a set that was replaced or removed here.
  return dateOfSet(record) > dateOfSet(stored.record) ? withSet(stored.record, sharesSlots(record)) : stored.record;
}

/** The vault to store once shares have opened a record, under new vault codes. */
export async function draftFromShares(unlocked: Unlocked, stored: Found): Promise<Draft> {
  const { codes, slots } = await newCodeSet(unlocked);
  const record = replaceCodes(await recordToKeep(unlocked, stored), slots);
  recoveryFileText(record);
  return { codes, record };
}
