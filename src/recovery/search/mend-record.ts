import { knownSlots, MAX_SLOTS, vaultRecord, type KnownSlot } from '../../vault/format.ts';
import { isCredentialIdShort, isThisSite, putBackHyphens } from './hyphens.ts';
import { HYPHENATED_FORMATS, isObject, isRecordLike, mendMembers, type Members } from './members.ts';

function labelsAreWhole(members: Members): boolean {
  return [...HYPHENATED_FORMATS].every(([name, format]) => {
    const value = members[name];
    return typeof value !== 'string' || value === '' || format.test(value);
  });
}

function isUsable(slot: KnownSlot): boolean {
  if (slot.kind !== 'passkey') return true;
  return isThisSite(slot.rpId) && !isCredentialIdShort(slot.credentialId) && !slot.transports.includes('smartcard');
}

/** Whether the record parses, with its dates and ids, and every one of its slots can be tried. */
function readsAsWritten(json: Members): boolean {
  const isOfUsualSize = Array.isArray(json.slots) && json.slots.length <= MAX_SLOTS;
  const record = isOfUsualSize ? vaultRecord.safeParse(json).data : undefined;
  if (!record) return false;
  const slots = knownSlots(record).filter(isUsable);
  return slots.length === record.slots.length && [record, record.account ?? {}, ...slots].every(labelsAreWhole);
}

/**
 * Undoes what an editor did to a record. Only if it still cannot be read are the hyphens looked for that a printed one
 * may have lost. `text` is what the JSON was parsed from. Anything but a record comes back as it is.
 */
export function mendRecord(json: unknown, text: string): unknown {
  if (!isObject(json)) return json;
  const cleaned = mendMembers(json);
  const record = readsAsWritten(cleaned) ? cleaned : putBackHyphens(cleaned, text);
  return isRecordLike(record) ? record : json;
}
