import * as z from 'zod/mini';
import { transact } from './internal/database.ts';

const logEntry = z.object({
  time: z.string(),
  purpose: z.string(),
  agent: z.nullable(z.string()),
  ownerPublicKey: z.string(),
  message: z.string(),
  signature: z.string(),
});
export type LogEntry = z.infer<typeof logEntry>;

export function recordSignatures(entries: LogEntry[]): Promise<void> {
  return transact(['signatures'], 'readwrite', async (transaction) => {
    for (const entry of entries) await transaction.objectStore('signatures').add(entry);
  });
}

/** Oldest first. */
export async function readSigningLog(ownerPublicKey: string): Promise<LogEntry[]> {
  const stored = await transact(['signatures'], 'readonly', (transaction) =>
    transaction.objectStore('signatures').index('owner').getAll(ownerPublicKey),
  );
  return stored.flatMap((entry) => logEntry.safeParse(entry).data ?? []);
}
