import { knownSlots, VaultError, type VaultRecord } from '../../vault/format.ts';
import { passkeysHere, withSlots } from '../../vault/secrets.ts';

function isPasskey(slot: VaultRecord['slots'][number], credentialId: string): boolean {
  return slot.kind === 'passkey' && slot.credentialId === credentialId;
}

export function renamePasskey(record: VaultRecord, credentialId: string, label: string): VaultRecord {
  const slots = record.slots.map((slot) => (isPasskey(slot, credentialId) ? { ...slot, label } : slot));
  return withSlots(record, slots);
}

/** Throws if neither a vault code nor a passkey that works on this site would be left. */
export function removePasskey(record: VaultRecord, credentialId: string): VaultRecord {
  const otherSlots = record.slots.filter((slot) => !isPasskey(slot, credentialId));
  const changed = withSlots(record, otherSlots);
  const hasCode = knownSlots(changed).some(({ kind }) => kind === 'code');
  if (!hasCode && passkeysHere(changed).length === 0) throw new VaultError('last-way-in');
  return changed;
}
