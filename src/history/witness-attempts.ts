// What keeps a file from being witnessed twice. It outlasts tabs, signing keys, and the forgetting of file names.
import { inNextCommit, transactLabels } from './labels-database.ts';

export function readStoredAttempts(contract: string, dataHashes: string[]): Promise<unknown[]> {
  return transactLabels(['attempts'], 'readonly', (transaction) =>
    Promise.all(dataHashes.map((dataHash) => transaction.objectStore('attempts').get([contract, dataHash]))),
  );
}

/** Reads and writes in one transaction, which no other tab can come between. Undefined removes the attempt. */
export function changeStoredAttempt<Value>(
  contract: string,
  dataHash: string,
  change: (stored: unknown) => Value,
): Promise<Value> {
  return inNextCommit(async (transaction) => {
    const store = transaction.objectStore('attempts');
    const value = change(await store.get([contract, dataHash]));
    await (value === undefined ? store.delete([contract, dataHash]) : store.put(value, [contract, dataHash]));
    return value;
  });
}
