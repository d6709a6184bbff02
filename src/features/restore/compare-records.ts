import { knownSlots, slotIdentity, type KnownSlot, type VaultRecord } from '../../vault/format.ts';

export interface Losses {
  slots: KnownSlot[];
  /** Slots of a kind that this version cannot read. */
  otherSlots: number;
  signingKey: string | null;
}

/** What this browser would no longer have if `incoming` replaced `stored`. */
export function lossesOfReplacing(stored: VaultRecord, incoming: VaultRecord): Losses {
  const kept = new Set(knownSlots(incoming).map(slotIdentity));
  const keptAsText = new Set(incoming.slots.map((slot) => JSON.stringify(slot)));
  const unread = stored.slots.filter((slot) => knownSlots({ ...stored, slots: [slot] }).length === 0);
  return {
    slots: knownSlots(stored).filter((slot) => !kept.has(slotIdentity(slot))),
    otherSlots: unread.filter((slot) => !keptAsText.has(JSON.stringify(slot))).length,
    signingKey: stored.signingPublicKey === incoming.signingPublicKey ? null : stored.signingPublicKey,
  };
}
