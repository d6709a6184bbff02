// Keys are sent for one email address only. An address has one account, so they can never own two contracts. Not even a
// refusal frees them for another: Chromium resends a request whose connection drops, and reports only the second answer.
import { announceChange } from '../../lib/news.ts';
import type { VaultRecord } from '../../vault/format.ts';
import { askForPersistentStorage, changeNotes, updateVault, writeEntry, type VaultEntry } from '../../vault/storage.ts';

type Signup = NonNullable<VaultEntry['notes']['signup']>;

/** Earlier releases kept no count, so their try may have gone through. */
function openTries(signup: Signup | undefined): number {
  return signup ? (signup.openTries ?? 1) : 0;
}

/** Whether Witnium refused every request that carried these keys. */
export function wasRefused({ record, notes }: VaultEntry): boolean {
  return !record.account && notes.signup?.openTries === 0;
}

/** Stores the keys with a note of whom they are for, and counts the request that is about to be sent. */
export async function storeKeys(record: VaultRecord, { orgName, email }: Signup): Promise<void> {
  await writeEntry(record.ownerPublicKey, (found) => {
    const entry: VaultEntry = found && found !== 'damaged' ? found : { record, notes: {} };
    const { signup } = entry.notes;
    if (signup && signup.email !== email) throw new Error('These keys were made for another address. Start again.');
    return { ...entry, notes: { ...entry.notes, signup: { orgName, email, openTries: openTries(signup) + 1 } } };
  });
  void askForPersistentStorage();
}

/** If the note cannot be written, the keys go on counting as ones that may own a contract, which is the safe side. */
export function noteRefusal(record: VaultRecord): Promise<void> {
  return updateVault(record, ({ notes }) => ({
    notes: { ...notes, signup: notes.signup && { ...notes.signup, openTries: openTries(notes.signup) - 1 } },
  })).catch(() => undefined);
}

/** The keys stay, in case their organisation exists and is wanted after all. */
export function stopReminders({ ownerPublicKey }: VaultRecord): void {
  changeNotes(ownerPublicKey, { abandoned: true }).then(announceChange, () => undefined);
}

export function forgetRefusedKeys({ ownerPublicKey }: VaultRecord): Promise<void> {
  return writeEntry(ownerPublicKey, (found) => {
    if (found && (found === 'damaged' || !wasRefused(found))) {
      throw new Error('These keys were used again in another tab, and may belong to an organisation. They are kept.');
    }
    return null;
  });
}
