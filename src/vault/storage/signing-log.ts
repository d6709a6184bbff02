import * as z from 'zod/mini';
import { approvedWith } from '../format/approved-with.ts';
import { transact } from './database.ts';

/** The `purpose` of the two signatures that approve an agent. */
export const APPROVAL = 'Approve an agent';

export const logEntry = z.object({
  time: z.string(),
  purpose: z.string(),
  agent: z.nullable(z.string()),
  ownerPublicKey: z.string(),
  message: z.string(),
  signature: z.string(),
  /** Earlier releases did not record it. One that cannot be read is dropped, and the entry stays. */
  approvedWith: z.catch(z.optional(approvedWith), undefined),
  /** Set if the entry came from a file. Its signature covers only its message, so the rest may have been edited. */
  imported: z.optional(z.boolean()),
});
export type LogEntry = z.infer<typeof logEntry>;

export function recordSignatures(entries: LogEntry[]): Promise<void> {
  return transact(['signatures'], 'readwrite', async (transaction) => {
    for (const entry of entries) await transaction.objectStore('signatures').add(entry);
  });
}

/** Adds the entries whose message is not in the log yet, and returns how many. */
export function mergeSignatures(ownerPublicKey: string, entries: LogEntry[]): Promise<number> {
  return transact(['signatures'], 'readwrite', async (transaction) => {
    const store = transaction.objectStore('signatures');
    const missing = new Map(entries.map((entry) => [entry.message, entry]));
    for (const stored of await store.index('owner').getAll(ownerPublicKey)) {
      missing.delete(logEntry.safeParse(stored).data?.message ?? '');
    }
    // One at a time, because starting thousands of writes at once would freeze the page.
    for (const entry of missing.values()) await store.add({ ...entry, imported: true });
    return missing.size;
  });
}

/** Returns the entries oldest first. */
export async function readSigningLog(ownerPublicKey: string): Promise<LogEntry[]> {
  const stored = await transact(['signatures'], 'readonly', (transaction) =>
    transaction.objectStore('signatures').index('owner').getAll(ownerPublicKey),
  );
  return stored
    .flatMap((entry) => logEntry.safeParse(entry).data ?? [])
    .sort((a, b) => Number(a.time > b.time) - Number(a.time < b.time));
}
