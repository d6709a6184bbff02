// The one comparison before a restore: what a copy of the keys would bring into this browser, and what would go.
import {
  isVaultError,
  knownSlots,
  sameVault,
  slotIdentity,
  teamIdentity,
  type VaultRecord,
} from '../../vault/format.ts';
import { replaceCodes, unlock, withSet, withSlots, type Secret } from '../../vault/secrets.ts';
import type { VaultEntry } from '../../vault/storage.ts';
import type { OpenedCopy } from './opened-copy.ts';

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
  /** True if it was made after anything comparable here, and so cannot be something that was removed here. */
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
  additions: Addition[];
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

function isNewerThanStored(part: Part, copy: OpenedCopy, { record: stored, notes }: VaultEntry): boolean {
  if (part.kind === 'signing key' && notes.retiredKeys?.includes(part.publicKey)) return false;
  if (part.kind === 'signing key' || part.kind === 'unreadable') return isLater(copy.dated, stored.created);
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

export async function compareWithStored(copy: OpenedCopy, entry: VaultEntry): Promise<Comparison> {
  const stored = entry.record;
  // The copy's slots open the stored keys only if both records use the same data key.
  const hasSameDataKey = await opens({ ...stored, slots: copy.record.slots }, copy.secret);
  const incoming = copy.fromKit && hasSameDataKey ? storedWithSlotsOfKit(stored, copy.record) : copy.record;

  const additions: Addition[] = [];
  for (const part of partsOnlyIn(incoming, stored)) {
    if (wasMadeByThisRestore(part, copy)) continue;
    const isNew = isNewerThanStored(part, copy, entry);
    additions.push({ part, isNew, requiredBecause: await whyRequired(part, copy, hasSameDataKey) });
  }
  return { stored, incoming, hasSameDataKey, additions };
}

/** Whatever may have been removed here on purpose stays out, unless the admin asks for it. */
export function leftOutByDefault({ additions }: Comparison): Part[] {
  return additions.filter(({ isNew, requiredBecause }) => !isNew && !requiredBecause).map(({ part }) => part);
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
  const { stored, incoming } = comparison;
  const record = leftOut.reduce((rest, part) => withoutPart(rest, part, comparison), incoming);
  // The stored copy has the labels that were given here, so it stays if nothing else differs.
  if (sameVault(record, stored)) return stored;
  return leftOut.length > 0 ? withSlots(record, record.slots) : record;
}
