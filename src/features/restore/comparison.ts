// The one comparison before a restore: what a copy of the keys would bring into this browser, and what would go.
import {
  isVaultError,
  knownSlots,
  sameVault,
  slotIdentity,
  teamIdentity,
  VaultError,
  type VaultRecord,
} from '../../vault/format.ts';
import { replaceCodes, unlock, withSet, withSlots, type Secret } from '../../vault/secrets.ts';
import type { VaultEntry } from '../../vault/storage.ts';
import type { OpenedCopy } from './opened-copy.ts';
import type { WorkingKey } from './working-key.ts';

type Slot = VaultRecord['slots'][number];

/**
 * What a restore adds or removes as one piece: the codes, one passkey, the set of kits, or the signing key. `unreadable`
 * holds the slots that are damaged, or of a kind that this version does not know.
 */
export type Part =
  { kind: 'code' | 'passkey' | 'shares' | 'unreadable'; slots: Slot[] } | { kind: 'signing key'; publicKey: string };

/** A part that the opened copy has, and this browser does not. */
export interface Addition {
  part: Part;
  /** True if it cannot be something that was removed here: it is newer, or it is the only signing key that works. */
  isNew: boolean;
  /** Why it cannot be left out, if that is so. */
  requiredBecause?: 'it opened the copy' | 'nothing here can replace it';
}

export interface Comparison {
  stored: VaultRecord;
  /** The record that would be stored if every addition were taken. */
  incoming: VaultRecord;
  /** Only under the same data key can slots and keys of the two records be mixed. */
  hasSameDataKey: boolean;
  workingKey: WorkingKey;
  additions: Addition[];
  /** The passkeys and kits that only this browser has, and that can stay beside the copy's. */
  keepable: { part: Part; isNew: boolean }[];
}

async function opens(record: VaultRecord, secret: Secret): Promise<boolean> {
  try {
    await unlock(record, secret);
    return true;
  } catch (error) {
    const wrongSecret = isVaultError(error, 'wrong-code') || isVaultError(error, 'passkey-mismatch');
    if (wrongSecret || isVaultError(error, 'damaged')) return false;
    throw error;
  }
}

/** The slot's kind, and text that is equal for two slots if they are the same one. */
function identify(record: VaultRecord, slot: Slot): { kind: Exclude<Part['kind'], 'signing key'>; id: string } {
  const [known] = knownSlots({ ...record, slots: [slot] });
  return known ? { kind: known.kind, id: slotIdentity(known) } : { kind: 'unreadable', id: JSON.stringify(slot) };
}

/** The parts that `record` has and `other` lacks. Each passkey is a part by itself. */
export function partsOnlyIn(record: VaultRecord, other: VaultRecord): Part[] {
  const otherIds = new Set(other.slots.map((slot) => identify(other, slot).id));
  const missing = record.slots.filter((slot) => !otherIds.has(identify(record, slot).id));
  const parts: Part[] = [];
  for (const kind of ['code', 'passkey', 'shares', 'unreadable'] as const) {
    const slots = missing.filter((slot) => identify(record, slot).kind === kind);
    if (kind === 'passkey') parts.push(...slots.map((slot) => ({ kind, slots: [slot] })));
    else if (slots.length > 0) parts.push({ kind, slots });
  }
  if (record.signingPublicKey !== other.signingPublicKey) {
    parts.push({ kind: 'signing key', publicKey: record.signingPublicKey });
  }
  return parts;
}

/** False if either date is unreadable, so that a part of unknown age is left out by default. */
function isLater(date: unknown, than: unknown): boolean {
  return typeof date === 'string' && typeof than === 'string' && Date.parse(date) > Date.parse(than);
}

function isNewerThanStored(
  part: Part,
  copy: OpenedCopy,
  { record: stored, notes }: VaultEntry,
  workingKey: WorkingKey,
): boolean {
  if (part.kind === 'signing key') return workingKey === 'incoming' && !notes.retiredKeys?.includes(part.publicKey);
  if (part.kind === 'unreadable') return isLater(copy.dated, stored.created);
  // Codes and kits are compared with those that they would replace. Anything else is compared with the vault's last change.
  const counterpart = part.kind === 'passkey' ? undefined : stored.slots.find(({ kind }) => kind === part.kind);
  return isLater(part.slots[0]?.created, (counterpart ?? stored).created);
}

async function whyRequired(
  part: Part,
  { record, secret }: OpenedCopy,
  hasSameDataKey: boolean,
): Promise<Addition['requiredBecause']> {
  // Without the slot that was just used, an admin who has lost the present codes would stay locked out.
  if (part.kind !== 'signing key' && (await opens({ ...record, slots: part.slots }, secret)))
    return 'it opened the copy';
  const isEssential = part.kind === 'code' || part.kind === 'signing key';
  return isEssential && !hasSameDataKey ? 'nothing here can replace it' : undefined;
}

/** A kit has no passkeys, and its signing key may be old. So only its set and the new codes go into the stored record. */
function storedWithSlotsOfKit(stored: VaultRecord, kit: VaultRecord): VaultRecord {
  const newCodes = knownSlots(kit).filter(({ kind }) => kind === 'code');
  // A printed kit may have its holders' names cut short, so the stored slot stays if the set is the same.
  const sourceOfSet = teamIdentity(kit) === teamIdentity(stored) ? stored : kit;
  const set = sourceOfSet.slots.filter(({ kind }) => kind === 'shares');
  return withSet(replaceCodes(stored, newCodes), set);
}

/** Codes and a passkey that were made during this restore are always stored, so the admin is not asked about them. */
function wasMadeByThisRestore({ kind }: Part, { origin }: OpenedCopy): boolean {
  if (origin === 'version 1') return kind === 'code' || kind === 'passkey';
  return origin === 'shares' && kind === 'code';
}

/** One that was made after the copy cannot have been removed from it on purpose. */
function keepableParts(stored: VaultRecord, incoming: VaultRecord, { dated }: OpenedCopy): Comparison['keepable'] {
  const hasOwnSet = incoming.slots.some(({ kind }) => kind === 'shares');
  return partsOnlyIn(stored, incoming).flatMap((part) => {
    const canStay = part.kind === 'passkey' || (part.kind === 'shares' && !hasOwnSet);
    return canStay ? { part, isNew: isLater(part.slots[0]?.created, dated) } : [];
  });
}

const WOULD_DROP_WORKING_KEY =
  'This browser’s key for witnessing files works, and the one in this copy does not. The two copies cannot be combined. If you can no longer unlock the keys here, remove them under Backup, and then restore.';

export async function compareWithStored(
  copy: OpenedCopy,
  entry: VaultEntry,
  workingKey: WorkingKey,
): Promise<Comparison> {
  const stored = entry.record;
  // The copy's slots open the stored keys only if both records use the same data key.
  const hasSameDataKey = await opens({ ...stored, slots: copy.record.slots }, copy.secret);
  if (workingKey === 'stored' && !hasSameDataKey) throw new VaultError('refused', WOULD_DROP_WORKING_KEY);
  const incoming = copy.fromKit && hasSameDataKey ? storedWithSlotsOfKit(stored, copy.record) : copy.record;

  const additions: Addition[] = [];
  for (const part of partsOnlyIn(incoming, stored)) {
    if (wasMadeByThisRestore(part, copy)) continue;
    const isNew = isNewerThanStored(part, copy, entry, workingKey);
    additions.push({ part, isNew, requiredBecause: await whyRequired(part, copy, hasSameDataKey) });
  }
  const keepable = hasSameDataKey ? keepableParts(stored, incoming, copy) : [];
  return { stored, incoming, hasSameDataKey, workingKey, additions, keepable };
}

/** Whatever may have been removed on purpose stays out, unless the admin asks for it. */
export function leftOutByDefault({ additions, keepable }: Comparison): Part[] {
  const optional = [...additions.filter(({ requiredBecause }) => !requiredBecause), ...keepable];
  return optional.filter(({ isNew }) => !isNew).map(({ part }) => part);
}

function withoutPart(record: VaultRecord, part: Part, { stored, hasSameDataKey }: Comparison): VaultRecord {
  if (part.kind === 'signing key') return { ...record, signingPublicKey: stored.signingPublicKey, keys: stored.keys };
  const fallsBackToStoredSlots = hasSameDataKey && (part.kind === 'code' || part.kind === 'shares');
  if (!fallsBackToStoredSlots) return { ...record, slots: record.slots.filter((slot) => !part.slots.includes(slot)) };
  const storedSlots = stored.slots.filter(({ kind }) => kind === part.kind);
  return { ...record, slots: [...record.slots.filter(({ kind }) => kind !== part.kind), ...storedSlots] };
}

/** The record to store. If the copy's codes, kits or signing key are left out, this browser keeps its own. */
export function recordToStore(comparison: Comparison, leftOut: Part[]): VaultRecord {
  const { stored, incoming, additions, keepable } = comparison;
  const refused = additions.map(({ part }) => part).filter((part) => leftOut.includes(part));
  const kept = keepable.flatMap(({ part }) => ('slots' in part && !leftOut.includes(part) ? part.slots : []));
  const taken = refused.reduce((rest, part) => withoutPart(rest, part, comparison), incoming);
  const record = { ...taken, slots: [...taken.slots, ...kept] };
  // The stored copy has the labels that were given here, so it stays if nothing else differs.
  if (sameVault(record, stored)) return stored;
  return refused.length + kept.length > 0 ? withSlots(record, record.slots) : incoming;
}
