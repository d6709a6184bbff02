import type { Bytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { knownSlots, type KnownSlot, type VaultRecord } from '../format/record.ts';
import { sealSlot, withKeys } from './boxes.ts';
import { newCode, readCode } from './codes.ts';
import { passkeysHere } from './passkey.ts';
import type { Secret, Unlocked } from './secret.ts';

export interface CodeSet {
  codes: string[];
  slots: KnownSlot[];
}

export async function sealNewCodes(ownerPublicKey: string, dataKey: Bytes): Promise<CodeSet> {
  const codes = await Promise.all([newCode(), newCode(), newCode()]);
  // Sealed from the text as it will be shown, so that what the admin writes down is what opens the slot.
  const sealing = codes.map(async (code, index) =>
    sealSlot(ownerPublicKey, dataKey, await readCode(code), `Vault code ${index + 1}`),
  );
  return { codes, slots: await Promise.all(sealing) };
}

export function newCodeSet(unlocked: Unlocked): Promise<CodeSet> {
  return withKeys(unlocked, ({ dataKey }) => sealNewCodes(unlocked.record.ownerPublicKey, dataKey));
}

export function newSlot(unlocked: Unlocked, secret: Secret, label: string): Promise<KnownSlot> {
  return withKeys(unlocked, ({ dataKey }) => sealSlot(unlocked.record.ownerPublicKey, dataKey, secret, label));
}

export function withSlots(record: VaultRecord, slots: VaultRecord['slots']): VaultRecord {
  return { ...record, created: new Date().toISOString(), slots };
}

export function addSlot(record: VaultRecord, slot: KnownSlot): VaultRecord {
  return withSlots(record, [...record.slots, slot]);
}

export function replaceCodes(record: VaultRecord, slots: KnownSlot[]): VaultRecord {
  return withSlots(record, [...slots, ...record.slots.filter(({ kind }) => kind !== 'code')]);
}

export function renamePasskey(record: VaultRecord, credentialId: string, label: string): VaultRecord {
  return withSlots(
    record,
    record.slots.map((slot) =>
      slot.kind === 'passkey' && slot.credentialId === credentialId ? { ...slot, label } : slot,
    ),
  );
}

export function removePasskey(record: VaultRecord, credentialId: string): VaultRecord {
  const rest = withSlots(
    record,
    record.slots.filter((slot) => slot.kind !== 'passkey' || slot.credentialId !== credentialId),
  );
  const opens = knownSlots(rest).some(({ kind }) => kind === 'code') || passkeysHere(rest).length > 0;
  if (!opens) throw new VaultError('last-way-in');
  return rest;
}
