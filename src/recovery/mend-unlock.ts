// Text that is copied from a PDF can lose a hyphen. This tries the hyphen in every place, and only the right one opens.
import { isVaultError, knownSlots, VaultError, vaultRecord, type VaultRecord } from '../vault/format.ts';
import { unlock, type Secret, type Unlocked } from '../vault/secrets.ts';
import { withHyphenAnywhere } from './search/hyphens.ts';
import { SLOT_LENGTHS } from './search/members.ts';

type Slot = VaultRecord['slots'][number];
type Keys = VaultRecord['keys'];

/** The slot as it is, and then with a hyphen in every place of each member that is one character short. */
function slotCandidates(slot: Slot): Slot[] {
  const mended = Object.entries(SLOT_LENGTHS).flatMap(([name, length]) => {
    const value = slot[name];
    const isOneShort = typeof value === 'string' && value.length === length - 1;
    return isOneShort ? withHyphenAnywhere(value).map((candidate) => ({ ...slot, [name]: candidate })) : [];
  });
  return [slot, ...mended];
}

/** Where `keys` had lost a hyphen, hyphens.ts put it in front. So a leading hyphen is tried in every place. */
function keysCandidates(keys: Keys): Keys[] {
  const candidates = (value: string): string[] =>
    value.startsWith('-') ? withHyphenAnywhere(value.slice(1)) : [value];
  return candidates(keys.iv).flatMap((iv) =>
    candidates(keys.ciphertext).map((ciphertext) => ({ ...keys, iv, ciphertext })),
  );
}

/** Says how far a secret gets with one slot of a record. */
async function trySlot(record: VaultRecord, slot: Slot, secret: Secret): Promise<'nothing' | 'slot' | 'slot and keys'> {
  const withOneSlot = { ...record, slots: [slot] };
  if (knownSlots(withOneSlot).length === 0) return 'nothing';
  try {
    await unlock(withOneSlot, secret);
    return 'slot and keys';
  } catch (error) {
    // The only slot is well formed, so "damaged" must mean that it opened and `keys` did not.
    return isVaultError(error, 'damaged') ? 'slot' : 'nothing';
  }
}

async function findOpeningSlot(
  record: VaultRecord,
  secret: Secret,
): Promise<{ index: number; slot: Slot } | undefined> {
  for (const [index, written] of record.slots.entries()) {
    if (written.kind !== secret.kind) continue;
    for (const slot of slotCandidates(written)) {
      if ((await trySlot(record, slot, secret)) !== 'nothing') return { index, slot };
    }
  }
  return undefined;
}

function damagedSlot(secret: Secret): VaultError {
  return new VaultError(
    'damaged',
    `Try ${secret.kind === 'code' ? 'another code' : 'a vault code'}. One way into this copy of the keys is damaged, and it may be the one that you used. If no code opens it, try another recovery file.`,
  );
}

/** For a record that `unlock` has refused as damaged, with that `failure`. The result holds the record as it was printed. */
export async function unlockMended(record: VaultRecord, secret: Secret, failure: unknown): Promise<Unlocked> {
  const opening = await findOpeningSlot(record, secret);
  if (!opening) {
    const anotherCodeMayOpen = knownSlots(record).some(({ kind }) => kind === 'code');
    throw anotherCodeMayOpen ? damagedSlot(secret) : failure;
  }
  for (const keys of keysCandidates(record.keys)) {
    const mended = { ...record, keys, slots: record.slots.with(opening.index, opening.slot) };
    if (!vaultRecord.safeParse(mended).success) continue;
    if ((await trySlot(mended, opening.slot, secret)) === 'slot and keys') return unlock(mended, secret);
  }
  // The damage is in `keys`, so no other code would help.
  throw failure;
}
