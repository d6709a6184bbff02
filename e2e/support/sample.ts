import type { Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { recordDigest } from '../../src/vault/format/record.ts';
import { asFile } from './steps.ts';
import { putStored } from './storage.ts';

/** Stores a history file's content as the browser that signed it would have it. */
function putHistory(page: Page, history) {
  return page.evaluate(async ({ ownerPublicKey, entries, events, keyNames, files }) => {
    const write = (name: string, stores: string[], fill: (transaction: IDBTransaction) => void) =>
      new Promise((resolve) => {
        const opening = indexedDB.open(name);
        opening.onupgradeneeded = () => stores.forEach((store) => opening.result.createObjectStore(store));
        opening.onsuccess = () => {
          const transaction = opening.result.transaction(stores, 'readwrite');
          fill(transaction);
          transaction.oncomplete = () => resolve(opening.result.close());
        };
      });
    await write('witnium-dashboard', ['signatures'], (transaction) => {
      for (const entry of entries) transaction.objectStore('signatures').add(entry);
    });
    await write('witnium-dashboard-labels', ['keyNames', 'files', 'attempts'], (transaction) => {
      transaction.objectStore('keyNames').put(keyNames, ownerPublicKey);
      transaction.objectStore('keyNames').put(events, `events ${ownerPublicKey}`);
      for (const file of files) transaction.objectStore('files').put(file, [ownerPublicKey, file.dataHash]);
    });
  }, history);
}

/**
 * Signs the page in to a new sample organisation. With `keys`, the browser is the admin's own: it has the keys, a proved
 * backup, the labels, the signing log and the names of files. The page needs the dashboard as its base URL.
 */
export async function openSample(page: Page, { keys = false } = {}) {
  const handover = await (await page.request.post('/sample')).text();
  const [code, email, password] = [...handover.matchAll(/<code>(.*?)<\/code>/g)].map(([, text]) => text);
  const backup = await (await page.request.get('/sample/backup.zip')).body();
  const [record, history] = Object.values(unzipSync(backup)).map((bytes) => JSON.parse(strFromU8(bytes)));
  if (keys) {
    const notes = { proof: { digest: await recordDigest(record), at: new Date().toISOString() } };
    await putStored(page, record.ownerPublicKey, { vaults: record, notes });
    await putHistory(page, history);
  }
  const address: string = record.account.contractAddress;
  return { code, email, password, address, record, history, file: asFile(JSON.stringify(record)) };
}
