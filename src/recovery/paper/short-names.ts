// A letter outside ASCII takes six characters on paper, so names are cut to fit. They are labels, and open nothing.
import type { VaultRecord } from '../../vault/format.ts';

/** The lengths to try, longest first. */
export const NAME_LENGTHS = [60, 40, 30, 20, 14, 10, 7, 5, 3];

export function shortened(name: string, length: number): string {
  const characters = Array.from(name);
  return characters.length > length ? `${characters.slice(0, length).join('')}...` : name;
}

export function withShortHolders(record: VaultRecord, length: number): VaultRecord {
  const cut = (name: unknown): unknown => (typeof name === 'string' ? shortened(name, length) : name);
  const slots = record.slots.map((slot) =>
    slot.kind === 'shares' && Array.isArray(slot.holders) ? { ...slot, holders: slot.holders.map(cut) } : slot,
  );
  return { ...record, slots };
}
