import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction, type StoreNames } from 'idb';
import { VaultError } from '../errors.ts';

/** Values are `unknown`: what comes back from storage is parsed like any other outside data. */
interface Schema extends DBSchema {
  /** The vault record, by owner public key. */
  vaults: { key: string; value: unknown };
  /** What only this browser knows about that vault, under the same key. */
  notes: { key: string; value: unknown };
  signatures: { key: number; value: unknown; indexes: { owner: string } };
  /** Keys seen as an agent's, by owner public key. */
  agentKeys: { key: string; value: unknown };
}
type Stores = StoreNames<Schema>[];

const OPEN_TIMEOUT = 8000;
let connection: Promise<IDBPDatabase<Schema>> | undefined;

function disconnect(): void {
  connection?.then(
    (database) => database.close(),
    () => undefined,
  );
  connection = undefined;
}

function connect(): Promise<IDBPDatabase<Schema>> {
  return new Promise((resolve, reject) => {
    const opening = openDB<Schema>('witnium-dashboard', 1, {
      upgrade(database) {
        database.createObjectStore('vaults');
        database.createObjectStore('notes');
        database.createObjectStore('agentKeys');
        database.createObjectStore('signatures', { autoIncrement: true }).createIndex('owner', 'ownerPublicKey');
      },
      blocking: disconnect,
      terminated: disconnect,
    });
    // An open that queues behind another tab's blocked upgrade gets no event at all.
    const timer = setTimeout(() => {
      reject(new VaultError('storage-blocked'));
      opening.then(
        (database) => database.close(),
        () => undefined,
      );
    }, OPEN_TIMEOUT);
    opening.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}

/** Runs one transaction to its commit. A lost connection is reopened once; a failure leaves nothing half written. */
export async function transact<Mode extends 'readonly' | 'readwrite', Result>(
  stores: Stores,
  mode: Mode,
  work: (transaction: IDBPTransaction<Schema, Stores, Mode>) => Promise<Result>,
): Promise<Result> {
  for (let reopened = false; ; reopened = true) {
    let transaction: IDBPTransaction<Schema, Stores, Mode> | undefined;
    try {
      transaction = (await (connection ??= connect())).transaction(stores, mode, { durability: 'strict' });
      const [result] = await Promise.all([work(transaction), transaction.done]);
      return result;
    } catch (error) {
      try {
        transaction?.abort();
      } catch {
        // It has ended already.
      }
      const name = error instanceof Error ? error.name : '';
      const connectionLost = !transaction || name === 'InvalidStateError' || name === 'UnknownError';
      if (connectionLost) disconnect();
      if (error instanceof VaultError) throw error;
      if (name === 'VersionError') throw new VaultError('storage-blocked');
      if (reopened || !connectionLost) throw new VaultError(mode === 'readonly' ? 'cannot-read' : 'not-saved');
    }
  }
}
