// Reads and rearranges a record's slots. They stay encrypted, so none of this needs an unlock.
import * as z from 'zod/mini';
import { knownSlots, labelText, type KnownSlot, type VaultRecord } from './record.ts';

export const MIN_HOLDERS = 2;
export const MAX_HOLDERS = 10;

const teamSet = z.object({
  kind: z.literal('shares'),
  setId: z.string().check(z.toLowerCase(), z.regex(/^[0-9a-f]{4}$/)),
  threshold: z.int().check(z.gte(MIN_HOLDERS), z.lte(MAX_HOLDERS)),
  holders: z.catch(z.array(labelText).check(z.refine((names) => names.length <= MAX_HOLDERS)), []),
  created: labelText,
});

/** What a shares slot says about its set of kits. None of it is authenticated. */
export type TeamSet = z.infer<typeof teamSet>;

/** The sets of kits that a record describes. The dashboard never writes more than one. */
export function setsIn(record: VaultRecord): TeamSet[] {
  return record.slots.flatMap((slot) => teamSet.safeParse(slot).data ?? []);
}

/** The record with these slots, dated now. */
export function withSlots(record: VaultRecord, slots: VaultRecord['slots']): VaultRecord {
  return { ...record, created: new Date().toISOString(), slots };
}

export function addSlot(record: VaultRecord, slot: KnownSlot): VaultRecord {
  return withSlots(record, [...record.slots, slot]);
}

/** A code's slot whose kind is damaged is recognised by its label, which the admin cannot change. */
function isCodeSlot({ kind, label }: VaultRecord['slots'][number]): boolean {
  if (kind === 'passkey' || kind === 'shares') return false;
  return kind === 'code' || (typeof label === 'string' && /^Vault code \d$/.test(label));
}

export function hasDamagedCode(record: VaultRecord): boolean {
  const readable = knownSlots(record).filter(isCodeSlot);
  return readable.length < record.slots.filter(isCodeSlot).length;
}

/** Damaged code slots go too. Whoever has the old code could otherwise repair one, and open later recovery files. */
export function replaceCodes(record: VaultRecord, codeSlots: KnownSlot[]): VaultRecord {
  return withSlots(record, [...codeSlots, ...record.slots.filter((slot) => !isCodeSlot(slot))]);
}

/** The record with these shares slots in place of any that it has. */
export function withSet(record: VaultRecord, sharesSlots: VaultRecord['slots']): VaultRecord {
  return withSlots(record, [...record.slots.filter(({ kind }) => kind !== 'shares'), ...sharesSlots]);
}
