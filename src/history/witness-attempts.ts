// The stored attempts keep a file from being witnessed twice. They outlast tabs, signing keys and "Forget file names".
import { transactLabels } from './labels-database.ts';
import { changeValue, storeValue } from './shared-commits.ts';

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

/** No other tab can write between the read and the write. Return undefined to remove the attempt. */
export function changeStoredAttempt<Value>(
  contract: string,
  dataHash: string,
  change: (stored: unknown) => Value,
  options?: { isLikelyNew: boolean },
): Promise<Value> {
  return changeValue('attempts', [contract, dataHash], change, options);
}

export function storeAttempt(contract: string, dataHash: string, attempt: unknown): Promise<void> {
  return storeValue('attempts', [contract, dataHash], attempt);
}
