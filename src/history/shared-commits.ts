// A batch writes four times for each file, and each request and commit is a trip to another process and to the disk. So
// writes that come up during one commit share the next, and a value is read first only where that is needed.
import { unwrap, type IDBPObjectStore } from 'idb';
import { transactLabels, type LabelsSchema } from './labels-database.ts';

const STORES = ['files', 'attempts'] as const;
type StoreName = (typeof STORES)[number];
type Store = IDBPObjectStore<LabelsSchema, StoreName[], StoreName, 'readwrite'>;
type Key = [string, string];

interface Write {
  storeName: StoreName;
  run: (store: Store) => Promise<unknown>;
}

interface Commit {
  /** The writes to one value run in order. Those to different values run side by side. */
  writesByValue: Map<string, Write[]>;
  done: Promise<void>;
}

/** The commit that further writes can still join. */
let next: Commit | undefined;
let previousEnded: Promise<unknown> = Promise.resolve();

function queueCommit(): Commit {
  const writesByValue = new Map<string, Write[]>();
  const done = previousEnded.then(() => {
    next = undefined;
    return transactLabels([...STORES], 'readwrite', async (transaction) => {
      async function runInOrder(writes: Write[]): Promise<void> {
        for (const { storeName, run } of writes) await run(transaction.objectStore(storeName));
      }
      await Promise.all([...writesByValue.values()].map(runInOrder));
    });
  });
  previousEnded = done.catch(() => undefined);
  return { writesByValue, done };
}

function inNextCommit(storeName: StoreName, key: Key, run: Write['run']): Promise<void> {
  next ??= queueCommit();
  const id = [storeName, ...key].join();
  next.writesByValue.set(id, [...(next.writesByValue.get(id) ?? []), { storeName, run }]);
  return next.done;
}

function write(store: Store, key: Key, value: unknown): Promise<unknown> {
  return value === undefined ? store.delete(key) : store.put(value, key);
}

/** Resolves to false, and leaves the transaction alive, if the key is taken. */
function addIfNew(store: Store, key: Key, value: unknown): Promise<boolean> {
  const request = (unwrap(store) as IDBObjectStore).add(value, key);
  return new Promise((resolve, reject) => {
    request.addEventListener('success', () => resolve(true));
    request.addEventListener('error', (event) => {
      if (request.error?.name !== 'ConstraintError') return reject(request.error);
      event.preventDefault();
      event.stopPropagation();
      resolve(false);
    });
  });
}

/** Replaces whatever is stored. Undefined removes it. */
export function storeValue(storeName: StoreName, key: Key, value: unknown): Promise<void> {
  return inNextCommit(storeName, key, (store) => write(store, key, value));
}

/**
 * Reads and writes in one transaction, so no other tab can write in between. Return undefined to remove the value.
 * With `isLikelyNew`, `change` is first tried as if nothing were stored, so it may be called twice.
 */
export async function changeValue<Value>(
  storeName: StoreName,
  key: Key,
  change: (stored: unknown) => Value,
  { isLikelyNew = false } = {},
): Promise<Value> {
  let value!: Value;
  await inNextCommit(storeName, key, async (store) => {
    if (isLikelyNew) {
      value = change(undefined);
      if (value !== undefined && (await addIfNew(store, key, value))) return;
    }
    value = change(await store.get(key));
    await write(store, key, value);
  });
  return value;
}
