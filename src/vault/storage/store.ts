import * as z from 'zod/mini';
import { VaultError } from '../format/errors.ts';
import { recordDigest, recoveryFileText, teamIdentity, vaultRecord, type VaultRecord } from '../format/record.ts';
import { transact } from './database.ts';

const sentChange = z.object({
  address: z.string(),
  nonce: z.number(),
  /** Epoch milliseconds. */
  at: z.number(),
  /** Absent where all that is known is that somebody has taken the nonce. */
  kind: z.optional(z.enum(['add', 'revoke', 'pause', 'unpause'])),
  key: z.optional(z.string()),
  /** Set until Witnium is known to have accepted it. */
  unconfirmed: z.optional(z.boolean()),
  /** Kept while it is unconfirmed, so that another try sends the same one. */
  signature: z.optional(z.string()),
});
export type SentChange = z.infer<typeof sentChange>;

const vaultNotes = z.looseObject({
  /** The last recovery file that was picked again and matched. */
  proof: z.optional(z.object({ digest: z.string(), at: z.string() })),
  /** Who the keys were made for, while the contract is unknown. */
  signup: z.optional(z.object({ orgName: z.string(), email: z.string() })),
  /** Earlier signing keys of this browser, which a rotation has to revoke. */
  retiredKeys: z.optional(z.array(z.string())),
  /** Set where the admin started the signup again with another address. */
  abandoned: z.optional(z.boolean()),
  /** The last change that was sent to the contract from here. It may not show there yet. */
  sent: z.catch(z.optional(sentChange), undefined),
});
export type Notes = z.infer<typeof vaultNotes>;

export interface Entry {
  record: VaultRecord;
  notes: Notes;
}
export type BackupState = 'unproved' | 'out-of-date' | 'proved';
export interface StoredVault extends Entry {
  backup: BackupState;
}

/** What storage holds for an owner key. */
export type Found = Entry | 'damaged' | null;

function parseEntry([storedRecord, storedNotes]: unknown[]): Found {
  if (storedRecord === undefined) return null;
  const record = vaultRecord.safeParse(storedRecord).data;
  return record ? { record, notes: vaultNotes.safeParse(storedNotes).data ?? {} } : 'damaged';
}

async function withBackupState(entry: Entry): Promise<StoredVault> {
  const { proof } = entry.notes;
  if (!proof) return { ...entry, backup: 'unproved' };
  return { ...entry, backup: proof.digest === (await recordDigest(entry.record)) ? 'proved' : 'out-of-date' };
}

const STORES: ['vaults', 'notes'] = ['vaults', 'notes'];

/** Opens the database ahead of its first use. A failure shows itself then. */
export function openStorage(): void {
  transact(STORES, 'readonly', async () => undefined).catch(() => undefined);
}

export async function findEntry(ownerPublicKey: string): Promise<Found> {
  return transact(STORES, 'readonly', async (transaction) =>
    parseEntry(await Promise.all(STORES.map((name) => transaction.objectStore(name).get(ownerPublicKey)))),
  );
}

/** Null means that storage answered and has no such vault. Every other failure throws. */
export async function readVault(ownerPublicKey: string): Promise<StoredVault | null> {
  const found = await findEntry(ownerPublicKey);
  if (found === 'damaged') throw new VaultError('damaged');
  return found && withBackupState(found);
}

export async function listVaults(): Promise<StoredVault[]> {
  const owners = await transact(STORES, 'readonly', (transaction) => transaction.objectStore('vaults').getAllKeys());
  const entries = await Promise.all(owners.map(findEntry));
  return Promise.all(entries.filter((found) => found !== null && found !== 'damaged').map(withBackupState));
}

/** The digest cannot tell one set of shares from another, so a proof that outlives its set loses its digest. */
function notesToStore({ record, notes }: Entry, found: Found): Notes {
  const { proof } = notes;
  const outlived =
    proof &&
    found &&
    found !== 'damaged' &&
    proof === found.notes.proof &&
    teamIdentity(record) !== teamIdentity(found.record);
  return outlived ? { ...notes, proof: { ...proof, digest: '' } } : notes;
}

/** Reads, changes and writes in one transaction, so that a change from another tab is built on and never lost. */
export function writeEntry(ownerPublicKey: string, change: (found: Found) => Entry | null): Promise<void> {
  return transact(STORES, 'readwrite', async (transaction) => {
    const [vaults, notes] = [transaction.objectStore('vaults'), transaction.objectStore('notes')];
    const found = parseEntry([await vaults.get(ownerPublicKey), await notes.get(ownerPublicKey)]);
    const next = change(found);
    if (next) recoveryFileText(vaultRecord.parse(next.record));
    await (next ? vaults.put(next.record, ownerPublicKey) : vaults.delete(ownerPublicKey));
    await (next ? notes.put(notesToStore(next, found), ownerPublicKey) : notes.delete(ownerPublicKey));
  });
}

/** Stores a vault that this browser does not have. */
export function addVault(entry: Entry): Promise<void> {
  return writeEntry(entry.record.ownerPublicKey, (found) => {
    if (found) throw new VaultError('changed-elsewhere');
    return entry;
  });
}

/**
 * Changes the stored vault that `seen` was read from. If its keys were sealed anew since, it may have another data key,
 * and a slot made for the old one would open nothing: that is refused.
 */
export function updateVault(seen: VaultRecord, change: (entry: Entry) => Partial<Entry>): Promise<void> {
  return writeEntry(seen.ownerPublicKey, (found) => {
    if (!found || found === 'damaged' || found.record.keys.ciphertext !== seen.keys.ciphertext) {
      throw new VaultError('changed-elsewhere');
    }
    return { ...found, ...change(found) };
  });
}

/** Does nothing where this browser has no readable vault for the owner key. */
export function changeNotes(ownerPublicKey: string, change: Partial<Notes>): Promise<void> {
  return transact(STORES, 'readwrite', async (transaction) => {
    const notes = transaction.objectStore('notes');
    const stored = vaultNotes.safeParse(await notes.get(ownerPublicKey)).data;
    if (stored) await notes.put({ ...stored, ...change }, ownerPublicKey);
  });
}

export function changeRecord(seen: VaultRecord, change: (record: VaultRecord) => VaultRecord): Promise<void> {
  return updateVault(seen, ({ record }) => ({ record: change(record) }));
}
