import { etc } from '@noble/ed25519';
import * as z from 'zod/mini';
import { randomBytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { labelText, recoveryFileText, type KnownSlot, type VaultRecord } from '../format/record.ts';
import type { Unlocked } from './secret.ts';
import { combineShares, MAX_HOLDERS, MIN_HOLDERS, newShares, readShare } from './shares.ts';
import { newSlot, withSlots } from './slots.ts';

const teamSet = z.object({
  kind: z.literal('shares'),
  setId: z.string().check(z.toLowerCase(), z.regex(/^[0-9a-f]{4}$/)),
  threshold: z.int().check(z.gte(MIN_HOLDERS), z.lte(MAX_HOLDERS)),
  holders: z.catch(z.array(labelText).check(z.maxLength(MAX_HOLDERS)), []),
  created: labelText,
});

/** What a shares slot says about its set. None of it is authenticated. */
export type TeamSet = z.infer<typeof teamSet>;
export type Plan = Pick<TeamSet, 'holders' | 'threshold'>;

/** A set that is not stored yet, with one share for each holder. */
export interface NewSet {
  slot: KnownSlot & TeamSet;
  shares: string[];
}

/** The dashboard writes one at most. */
export function setsIn(record: VaultRecord): TeamSet[] {
  return record.slots.flatMap((slot) => teamSet.safeParse(slot).data ?? []);
}

export function sharesSlots(record: VaultRecord): VaultRecord['slots'] {
  return record.slots.filter(({ kind }) => kind === 'shares');
}

/** The record with these shares slots in place of any that it has. */
export function withSet(record: VaultRecord, slots: VaultRecord['slots']): VaultRecord {
  return withSlots(record, [...record.slots.filter(({ kind }) => kind !== 'shares'), ...slots]);
}

/** Never the present set's, so that an old kit is always told from a new one. */
function newSetId(record: VaultRecord): string {
  const setId = etc.bytesToHex(randomBytes(2));
  return setsIn(record).some((set) => set.setId === setId) ? newSetId(record) : setId;
}

export async function newSet(unlocked: Unlocked, { holders, threshold }: Plan): Promise<NewSet> {
  if (threshold < MIN_HOLDERS || threshold > holders.length || holders.length > MAX_HOLDERS) {
    throw new VaultError('refused', 'Name two to ten holders, of whom at least two must come together.');
  }
  const setId = newSetId(unlocked.record);
  const shares = await newShares(setId, threshold, holders.length);
  // Sealed from the text as it will be handed out, so that what the holders keep is what opens the slot.
  const secret = await combineShares(await Promise.all(shares.map(readShare)));
  const sealed = await newSlot(unlocked, secret, 'Team recovery');
  const slot = { ...sealed, kind: 'shares' as const, setId, threshold, holders };
  // A vault with no room for the set says so now, and not after the kits are printed.
  recoveryFileText(withSet(unlocked.record, [slot]));
  return { slot, shares };
}
