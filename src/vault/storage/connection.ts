import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction, type StoreNames } from 'idb';
import { VaultError } from '../format/errors.ts';

const OPEN_TIMEOUT_MS = 8000;

/** Runs one transaction to its commit. A lost connection is reopened once; a failure leaves nothing half written. */
export type Transact<Schema extends DBSchema> = <Mode extends 'readonly' | 'readwrite', Result>(
  stores: StoreNames<Schema>[],
  mode: Mode,
  work: (transaction: IDBPTransaction<Schema, StoreNames<Schema>[], Mode>) => Promise<Result>,
) => Promise<Result>;

function closeOnceOpen(opening: Promise<{ close: () => void }> | undefined): void {
  opening?.then(
    (database) => database.close(),
    () => undefined,
  );
}

/** A database that is opened on first use. It stays at version 1, so that an earlier release can always open it. */
export function defineDatabase<Schema extends DBSchema>(
  name: string,
  upgrade: (database: IDBPDatabase<Schema>) => void,
): Transact<Schema> {
  let connection: Promise<IDBPDatabase<Schema>> | undefined;

  function disconnect(): void {
    closeOnceOpen(connection);
    connection = undefined;
  }

  function connect(): Promise<IDBPDatabase<Schema>> {
    return new Promise((resolve, reject) => {
      const opening = openDB<Schema>(name, 1, {
        upgrade(created, _from, _to, transaction) {
          // An upgrade that is cut off rejects the opening too, which is where it is handled.
          transaction.done.catch(() => undefined);
          upgrade(created);
        },
        blocking: disconnect,
        terminated: disconnect,
      });
      // An open that queues behind another tab's blocked upgrade gets no event at all.
      const timer = setTimeout(() => {
        reject(new VaultError('storage-blocked'));
        closeOnceOpen(opening);
      }, OPEN_TIMEOUT_MS);
      opening.finally(() => clearTimeout(timer)).then(resolve, reject);
    });
  }

  return async (stores, mode, work) => {
    for (let attempt = 1; ; attempt++) {
      let transaction: Parameters<typeof work>[0] | undefined;
      try {
        connection ??= connect();
        transaction = (await connection).transaction(stores, mode, { durability: 'strict' });
        const [result] = await Promise.all([work(transaction), transaction.done]);
        return result;
      } catch (error) {
        try {
          transaction?.abort();
        } catch {
          // The transaction has already ended, so there is nothing to abort.
        }
        const errorName = error instanceof Error ? error.name : '';
        const connectionLost = !transaction || errorName === 'InvalidStateError' || errorName === 'UnknownError';
        if (connectionLost) disconnect();
        if (error instanceof VaultError) throw error;
        if (errorName === 'VersionError') throw new VaultError('storage-blocked');
        const shouldReconnect = connectionLost && attempt === 1;
        if (!shouldReconnect) throw new VaultError(mode === 'readonly' ? 'cannot-read' : 'not-saved');
      }
    }
  };
}
