import { VaultError } from '../format/errors.ts';
import { recordDigest, recoveryFileText, teamIdentity, vaultRecord, type VaultRecord } from '../format/record.ts';
import { transact } from './database.ts';
import { vaultNotes, type Notes } from './notes.ts';

export interface VaultEntry {
  record: VaultRecord;
  notes: Notes;
}
/** Whether a saved recovery file has been picked again and matched, and whether it still matches. */
export type BackupState = 'unproved' | 'out-of-date' | 'proved';
export interface StoredVault extends VaultEntry {
  backup: BackupState;
}

/** What storage holds for an owner key: a vault, something that does not parse as one, or nothing. */
export type VaultLookup = VaultEntry | 'damaged' | null;

function parseEntry([storedRecord, storedNotes]: unknown[]): VaultLookup {
  if (storedRecord === undefined) return null;
  const record = vaultRecord.safeParse(storedRecord).data;
  return record ? { record, notes: vaultNotes.safeParse(storedNotes).data ?? {} } : 'damaged';
}

async function withBackupState(entry: VaultEntry): Promise<StoredVault> {
  const { proof } = entry.notes;
  if (!proof) return { ...entry, backup: 'unproved' };
  return { ...entry, backup: proof.digest === (await recordDigest(entry.record)) ? 'proved' : 'out-of-date' };
}

const STORES: ['vaults', 'notes'] = ['vaults', 'notes'];

export async function findEntry(ownerPublicKey: string): Promise<VaultLookup> {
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

function listOwners(): Promise<string[]> {
  return transact(STORES, 'readonly', (transaction) => transaction.objectStore('vaults').getAllKeys());
}

/** The vaults that can be read. `listDamagedVaults` has the others. */
export async function listVaults(): Promise<StoredVault[]> {
  const entries = await Promise.all((await listOwners()).map(findEntry));
  return Promise.all(entries.filter((found) => found !== null && found !== 'damaged').map(withBackupState));
}

export interface DamagedVault {
  ownerPublicKey: string;
  /** Whatever is stored in the record's place. Part of it may still be worth saving. */
  stored: unknown;
}

export async function listDamagedVaults(): Promise<DamagedVault[]> {
  const damaged: DamagedVault[] = [];
  for (const ownerPublicKey of await listOwners()) {
    const stored = await transact(STORES, 'readonly', (transaction) =>
      transaction.objectStore('vaults').get(ownerPublicKey),
    );
    if (parseEntry([stored]) === 'damaged') damaged.push({ ownerPublicKey, stored });
  }
  return damaged;
}

/**
 * A saved recovery file is out of date once the set of kits changes, but its digest does not cover the set. The digest is
 * therefore emptied in that case, unless the same write brings a new proof.
 */
function notesToStore({ record, notes }: VaultEntry, previous: VaultLookup): Notes {
  const { proof } = notes;
  if (!proof || !previous || previous === 'damaged') return notes;
  const isOldProof = proof === previous.notes.proof;
  const setChanged = teamIdentity(record) !== teamIdentity(previous.record);
  return isOldProof && setChanged ? { ...notes, proof: { ...proof, digest: '' } } : notes;
}

/** Reads, changes and writes in one transaction, so that another tab's change is never lost. Returning null deletes. */
export function writeEntry(ownerPublicKey: string, change: (found: VaultLookup) => VaultEntry | null): Promise<void> {
  return transact(STORES, 'readwrite', async (transaction) => {
    const [vaults, notes] = [transaction.objectStore('vaults'), transaction.objectStore('notes')];
    const found = parseEntry([await vaults.get(ownerPublicKey), await notes.get(ownerPublicKey)]);
    const next = change(found);
    if (!next) {
      await vaults.delete(ownerPublicKey);
      await notes.delete(ownerPublicKey);
      return;
    }
    // This throws for a record that could not be read back, or saved as a recovery file.
    recoveryFileText(vaultRecord.parse(next.record));
    await vaults.put(next.record, ownerPublicKey);
    await notes.put(notesToStore(next, found), ownerPublicKey);
  });
}

/** Stores a vault that this browser does not have. */
export function addVault(entry: VaultEntry): Promise<void> {
  return writeEntry(entry.record.ownerPublicKey, (found) => {
    if (found) throw new VaultError('changed-elsewhere');
    return entry;
  });
}

/**
 * Changes the stored vault that `seen` was read from. It is refused if the keys have been sealed again since then, because
 * the vault may now have another data key, and a slot that was made for the old one would open nothing.
 */
export function updateVault(seen: VaultRecord, change: (entry: VaultEntry) => Partial<VaultEntry>): Promise<void> {
  return writeEntry(seen.ownerPublicKey, (found) => {
    if (!found || found === 'damaged' || found.record.keys.ciphertext !== seen.keys.ciphertext) {
      throw new VaultError('changed-elsewhere');
    }
    return { ...found, ...change(found) };
  });
}

/** Merges `change` into a vault's notes. Does nothing if this browser has no readable notes for the owner key. */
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
