// Labels have a database of their own. Adding a store to the keys' database would raise its version, and an earlier
// release, in an open tab or after a rollback, could then no longer open the keys.
import type { DBSchema, IDBPTransaction, StoreNames } from 'idb';
import { defineDatabase } from '../vault/storage.ts';

interface Schema extends DBSchema {
  /** Names of signing keys, by owner public key. */
  keyNames: { key: string; value: unknown };
  /** The names and size of a witnessed file, by owner public key and fingerprint. It also holds a batch's report. */
  files: { key: [string, string]; value: unknown };
  /** How far the witnessing of a file has got, by contract and fingerprint. It holds no name. */
  attempts: { key: [string, string]; value: unknown };
}

export const transactLabels = defineDatabase<Schema>('witnium-dashboard-labels', (created) => {
  created.createObjectStore('keyNames');
  created.createObjectStore('files');
  created.createObjectStore('attempts');
});

type Write<Result> = (transaction: IDBPTransaction<Schema, StoreNames<Schema>[], 'readwrite'>) => Promise<Result>;

/** Writes that share one transaction. */
interface WriteGroup {
  writes: Write<void>[];
  committed: Promise<void>;
}

/** The group that further writes can still join. */
let openGroup: WriteGroup | undefined;

function startGroup(): WriteGroup {
  const writes: Write<void>[] = [];
  function closeGroup(): void {
    if (openGroup?.writes === writes) openGroup = undefined;
  }
  const committed = transactLabels(['files', 'attempts'], 'readwrite', async (transaction) => {
    // The loop also reaches the writes that are appended while it runs.
    for (const write of writes) await write(transaction);
    closeGroup();
  }).finally(closeGroup);
  return { writes, committed };
}

/** Each commit waits for the disk, so writes that come up while a transaction is open or queued join it, in order. */
export async function inNextCommit<Result>(write: Write<Result>): Promise<Result> {
  openGroup ??= startGroup();
  const { writes, committed } = openGroup;
  let result!: Result;
  writes.push(async (transaction) => {
    result = await write(transaction);
  });
  await committed;
  return result;
}
