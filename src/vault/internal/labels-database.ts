// Labels have a database of their own. Adding a store to the keys' database would raise its version, and an earlier
// release, in an open tab or after a rollback, could then no longer open the keys.
import type { DBSchema, IDBPTransaction, StoreNames } from 'idb';
import { database } from './connection.ts';

interface Schema extends DBSchema {
  /** Names of signing keys, by owner public key. */
  keyNames: { key: string; value: unknown };
  /** The name and size of a witnessed file, by owner public key and fingerprint. */
  files: { key: [string, string]; value: unknown };
  /** How far the witnessing of a file has got, by contract and fingerprint. It holds no name. */
  attempts: { key: [string, string]; value: unknown };
}

export const transactLabels = database<Schema>('witnium-dashboard-labels', (created) => {
  created.createObjectStore('keyNames');
  created.createObjectStore('files');
  created.createObjectStore('attempts');
});

type Write<Result> = (transaction: IDBPTransaction<Schema, StoreNames<Schema>[], 'readwrite'>) => Promise<Result>;

let gathering: { writes: Write<void>[]; committed: Promise<void> } | undefined;
let lastCommit: Promise<unknown> = Promise.resolve();

/** Each commit waits for the disk, so the writes that come up in the meantime share the next one, in order. */
export async function inNextCommit<Result>(write: Write<Result>): Promise<Result> {
  if (!gathering) {
    const writes: Write<void>[] = [];
    const committed = lastCommit.then(() => {
      gathering = undefined;
      return transactLabels(['files', 'attempts'], 'readwrite', async (transaction) => {
        for (const each of writes) await each(transaction);
      });
    });
    gathering = { writes, committed };
    lastCommit = committed.catch(() => undefined);
  }
  let result!: Result;
  gathering.writes.push(async (transaction) => void (result = await write(transaction)));
  await gathering.committed;
  return result;
}
