// An approval can wait for minutes behind another tab's change, and until it is signed no stop can see it. So a stop
// leaves a mark beside the keys, and an approval gives up if the mark has changed since the admin pressed Approve.
import { changeNotes, listVaults } from '../../vault/storage.ts';
import { readEntryIfAny } from '../sent-change.ts';

/** A failure to store is ignored, since a browser that cannot write cannot sign an approval either. */
export async function cancelWaitingApprovals(): Promise<void> {
  // Every vault is marked, because a stop also runs when the account cannot be read to say which one is its own.
  for (const { record } of await listVaults().catch(() => [])) {
    await changeNotes(record.ownerPublicKey, { lastStop: crypto.randomUUID() }).catch(() => undefined);
  }
}

/** Returns a check that throws once an emergency stop has run in this browser since this call. */
export async function watchForStop(ownerPublicKey: string): Promise<() => Promise<void>> {
  const readMark = async (): Promise<string | undefined> => (await readEntryIfAny(ownerPublicKey))?.notes.lastStop;
  const markAtStart = await readMark();
  return async () => {
    if ((await readMark()) === markAtStart) return;
    throw new Error('An emergency stop in this browser cancelled this approval. The agent is not connected.');
  };
}
