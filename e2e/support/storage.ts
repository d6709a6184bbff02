import type { Page } from '@playwright/test';

/** Writes rows as the first release laid the database out, so every test that uses it also opens that layout. */
export async function putStored(page: Page, key: string, rows: Record<string, unknown>) {
  if (!page.url().includes('localhost')) await page.goto('config.json');
  await page.evaluate(
    ([key, rows]) =>
      new Promise((resolve, reject) => {
        const opening = indexedDB.open('witnium-dashboard');
        opening.onupgradeneeded = () => {
          for (const name of ['vaults', 'notes', 'agentKeys']) opening.result.createObjectStore(name);
          opening.result
            .createObjectStore('signatures', { autoIncrement: true })
            .createIndex('owner', 'ownerPublicKey');
        };
        opening.onerror = () => reject(opening.error);
        opening.onsuccess = () => {
          const transaction = opening.result.transaction(Object.keys(rows), 'readwrite');
          for (const [store, value] of Object.entries(rows)) transaction.objectStore(store).put(value, key);
          transaction.oncomplete = () => resolve(opening.result.close());
        };
      }),
    [key, rows] as const,
  );
}

/** Every row of every database on the page's origin, by store name. Binary values come back as hex. */
export async function dumpStored(page: Page) {
  const text = await page.evaluate(async () => {
    const done = <Result>(request: IDBRequest<Result>) =>
      new Promise<Result>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const stores: Record<string, unknown[]> = { vaults: [] };
    for (const { name } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name!));
      for (const store of database.objectStoreNames) {
        stores[store] = await done(database.transaction(store).objectStore(store).getAll());
      }
      database.close();
    }
    return JSON.stringify(stores, (_name, value) => {
      if (value instanceof CryptoKey || value instanceof Blob) throw new Error('An opaque value is stored');
      const bytes = ArrayBuffer.isView(value) ? value.buffer : value;
      return bytes instanceof ArrayBuffer
        ? [...new Uint8Array(bytes)].map((byte) => byte.toString(16).padStart(2, '0')).join('')
        : value;
    });
  });
  return JSON.parse(text);
}

export const storedVaults = async (page: Page) => (await dumpStored(page)).vaults;

export const dumpWebStorage = (page: Page) =>
  page.evaluate(() =>
    JSON.stringify([Object.entries(localStorage), Object.entries(sessionStorage), history.state, document.cookie]),
  );

/** Makes IndexedDB writes fail as on a full disk, until the returned function is called. */
export async function fillDisk(page: Page) {
  const original = await page.evaluateHandle(() => {
    const saved = Object.getOwnPropertyDescriptors(IDBObjectStore.prototype);
    IDBObjectStore.prototype.put = IDBObjectStore.prototype.add = () => {
      throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
    };
    return saved;
  });
  return () =>
    original.evaluate(
      (saved) => void Object.defineProperties(IDBObjectStore.prototype, { put: saved.put, add: saved.add }),
    );
}
