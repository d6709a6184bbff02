// The stored attempts keep a file from being witnessed twice. They outlast tabs, signing keys and "Forget file names".
import { inNextCommit, transactLabels } from './labels-database.ts';

export function readStoredAttempts(contract: string, dataHashes: string[]): Promise<unknown[]> {
  return transactLabels(['attempts'], 'readonly', (transaction) =>
    Promise.all(dataHashes.map((dataHash) => transaction.objectStore('attempts').get([contract, dataHash]))),
  );
}

const KEYS_PER_READ = 2000;

export async function fingerprintsWithAttempts(contract: string): Promise<Set<string>> {
  const dataHashes = new Set<string>();
  let lastHash = '';
  for (;;) {
    const rest = IDBKeyRange.bound([contract, lastHash], [contract, []], true);
    const keys = await transactLabels(['attempts'], 'readonly', (transaction) =>
      transaction.objectStore('attempts').getAllKeys(rest, KEYS_PER_READ),
    );
    for (const [, dataHash] of keys) {
      dataHashes.add(dataHash);
      lastHash = dataHash;
    }
    if (keys.length < KEYS_PER_READ) return dataHashes;
  }
}

/** Reads and writes in one transaction, so no other tab can write in between. Return undefined to remove the attempt. */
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
