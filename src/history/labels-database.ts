// Labels have a database of their own. Adding a store to the keys' database would raise its version, and an earlier
// release, in an open tab or after a rollback, could then no longer open the keys.
import type { DBSchema, IDBPTransaction, StoreNames } from 'idb';
import { defineDatabase } from '../vault/storage.ts';

interface Schema extends DBSchema {
  /** Names of signing keys, by owner public key. */
  keyNames: { key: string; value: unknown };
  /** The name and size of a witnessed file, by owner public key and fingerprint. */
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

interface Group {
  writes: Write<void>[];
  committed: Promise<void>;
}

/** The group that still takes writes. */
let gathering: Group | undefined;

function startGroup(): Group {
  const writes: Write<void>[] = [];
  function close(): void {
    if (gathering?.writes === writes) gathering = undefined;
  }
  const committed = transactLabels(['files', 'attempts'], 'readwrite', async (transaction) => {
    for (const write of writes) await write(transaction);
    close();
  }).finally(close);
  return { writes, committed };
}

/** Each commit waits for the disk, so writes that come up while a transaction is open or queued join it, in order. */
export async function inNextCommit<Result>(write: Write<Result>): Promise<Result> {
  const { writes, committed } = (gathering ??= startGroup());
  let result!: Result;
  writes.push(async (transaction) => void (result = await write(transaction)));
  await committed;
  return result;
}
