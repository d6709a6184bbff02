// Decides which screen of a restore comes next, and stores the keys when it is time.
import { recordEvent } from '../../history/events.ts';
import { announceChange } from '../../lib/news.ts';
import { isVaultError, recoveryFileText, sameVault, type VaultRecord } from '../../vault/format.ts';
import { requireInTime, unlock, type Concealed, type Unlocked } from '../../vault/secrets.ts';
import { askForPersistentStorage, findEntry, storeRestored, type VaultLookup } from '../../vault/storage.ts';
import { leftoverOf, type Leftover } from './clean-up.tsx';
import { compareWithStored, type Comparison } from './comparison.ts';
import type { OpenedCopy } from './opened-copy.ts';
import { recordChanges } from './record-changes.ts';
import { restoreHistory, type HistoryRestore } from './restore-history.ts';
import { findWorkingKey } from './working-key.ts';

/** One attempt to store an opened copy. If another tab changes the vault meanwhile, a new attempt begins. */
export interface Attempt {
  copy: OpenedCopy;
  /** What storage held when this attempt began. */
  found: VaultLookup;
  /** Set if another tab changed the vault during an earlier attempt. */
  isRetry: boolean;
  /** Set once the admin has saved the copy's new codes and typed one back. */
  codesAreSaved: boolean;
}

/** What a restore has stored. */
export interface Restored {
  record: VaultRecord;
  /** False if this browser kept a signing key that the restored copy does not have. */
  hasSameSigningKey: boolean;
  history?: HistoryRestore;
}

export type Step =
  | { name: 'open'; hasLockedAgain?: boolean }
  | { name: 'compare'; attempt: Attempt; comparison: Comparison }
  | { name: 'replace damaged'; attempt: Attempt }
  | { name: 'save codes'; attempt: Attempt; record: VaultRecord; codes: Concealed }
  | { name: 'back up'; restored: Restored; leftover: Leftover }
  | { name: 'done'; restored: Restored; unlocked?: Unlocked; cleanUp?: { leftover: Leftover; fileIsSaved: boolean } };

async function begin(start: Omit<Attempt, 'found'>): Promise<Step> {
  const { copy } = start;
  const found = await findEntry(copy.record.ownerPublicKey);
  const attempt = { ...start, found };
  if (!found) return afterChoice(attempt, copy.record);
  if (found === 'damaged') return { name: 'replace damaged', attempt };
  // The stored copy stays if it is the same, since it has the labels that were given here.
  if (sameVault(found.record, copy.record)) return afterChoice(attempt, found.record);
  const workingKey = await findWorkingKey(found.record, copy.record);
  return { name: 'compare', attempt, comparison: await compareWithStored(copy, found, workingKey) };
}

export function afterOpening(copy: OpenedCopy): Promise<Step> {
  return begin({ copy, isRetry: false, codesAreSaved: false });
}

async function store(attempt: Attempt, record: VaultRecord): Promise<Step> {
  const { copy, found } = attempt;
  // The record may mix two copies, so it is stored only once it has been seen to open.
  const unlocked = await unlock(record, copy.secret);
  try {
    await storeRestored(record, found, copy.fromSavedFile && sameVault(record, copy.record));
  } catch (error) {
    if (!isVaultError(error, 'changed-elsewhere')) throw error;
    // The admin agreed to replace something else, so they are asked again. Codes that they saved stay the same.
    return begin({ ...attempt, isRetry: true });
  }
  void askForPersistentStorage();
  const { ownerPublicKey } = record;
  if (copy.newCodes) await recordEvent(ownerPublicKey, { kind: 'codes-replaced', approvedWith: copy.approvedWith });
  if (found && found !== 'damaged' && !copy.history) await recordChanges(found.record, record, copy);
  await announceChange();
  const restored = {
    record,
    hasSameSigningKey: record.signingPublicKey === copy.record.signingPublicKey,
    history: copy.history && restoreHistory(ownerPublicKey, copy.history),
  };
  if (copy.origin === 'file') return { name: 'done', restored, unlocked };
  return { name: 'back up', restored, leftover: leftoverOf(copy, record) };
}

/** Goes on once it is settled which record to store. */
export async function afterChoice(attempt: Attempt, record: VaultRecord): Promise<Step> {
  // New codes open the keys too, so they are shown only to someone who has just opened the copy.
  requireInTime(attempt.copy.secret);
  const codes = attempt.copy.newCodes;
  if (!codes || attempt.codesAreSaved) return store(attempt, record);
  // This throws if the record is too large to store, which the admin must hear before saving codes for it.
  recoveryFileText(record);
  return { name: 'save codes', attempt, record, codes };
}

export function afterSavingCodes(attempt: Attempt, record: VaultRecord): Promise<Step> {
  // Keys from a version 1 file may have gained a passkey on the way, which another attempt has to keep.
  const copy = attempt.copy.origin === 'version 1' ? { ...attempt.copy, record } : attempt.copy;
  return store({ ...attempt, copy, codesAreSaved: true }, record);
}
