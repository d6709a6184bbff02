import { isVaultError, knownSlots, VaultError, vaultRecord, type VaultRecord } from '../vault/format.ts';
import { unlock, type Secret, type Unlocked } from '../vault/secrets.ts';
import { SLOT_LENGTHS, withHyphenAnywhere } from './wrapped/hyphens.ts';

type Slot = VaultRecord['slots'][number];

/** The slot as it is, and with a hyphen in every place of a member that is one short. */
function slotReadings(slot: Slot): Slot[] {
  const mended = Object.entries(SLOT_LENGTHS).flatMap(([name, length]) => {
    const value = slot[name];
    const short = typeof value === 'string' && value.length === length - 1;
    return short ? withHyphenAnywhere(value).map((one) => ({ ...slot, [name]: one })) : [];
  });
  return [slot, ...mended];
}

/** The reader puts a hyphen that the keys' box has lost in front, which is seldom where it belongs. */
function keysReadings(keys: VaultRecord['keys']): VaultRecord['keys'][] {
  const places = (value: string): string[] => (value.startsWith('-') ? withHyphenAnywhere(value.slice(1)) : [value]);
  return places(keys.iv).flatMap((iv) => places(keys.ciphertext).map((ciphertext) => ({ ...keys, iv, ciphertext })));
}

/** With one sound slot in the record, "damaged" can only mean that the slot opened and the keys' box did not. */
function attempt(record: VaultRecord, secret: Secret): Promise<'open' | 'slot-only' | 'shut'> {
  return unlock(record, secret).then(
    () => 'open',
    (error: unknown) => (isVaultError(error, 'damaged') ? 'slot-only' : 'shut'),
  );
}

/**
 * For a record that failed as damaged: tries every place for a hyphen that copying from a PDF may have dropped. Only the
 * right place opens, so the record that comes back is the one that was printed.
 */
export async function unlockMended(record: VaultRecord, secret: Secret, failure: unknown): Promise<Unlocked> {
  for (const [index, written] of record.slots.entries()) {
    if (written.kind !== secret.kind) continue;
    for (const slot of slotReadings(written)) {
      if (!knownSlots({ ...record, slots: [slot] }).length) continue;
      if ((await attempt({ ...record, slots: [slot] }, secret)) === 'shut') continue;
      for (const keys of keysReadings(record.keys)) {
        const mended = { ...record, keys, slots: record.slots.with(index, slot) };
        if (!vaultRecord.safeParse(mended).success) continue;
        if ((await attempt({ ...mended, slots: [slot] }, secret)) === 'open') return unlock(mended, secret);
      }
      // The damage is in the keys' box, so no other code would help.
      throw failure;
    }
  }
  if (!knownSlots(record).some(({ kind }) => kind === 'code')) throw failure;
  throw new VaultError(
    'damaged',
    `Try ${secret.kind === 'code' ? 'another code' : 'a vault code'}. One way into this copy of the keys is damaged, and it may be the one that you used. If no code opens it, try another recovery file.`,
  );
}
