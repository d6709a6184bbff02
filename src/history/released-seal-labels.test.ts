import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { expect, test } from 'vitest';
import database from '../../test/released/seal/database.json';
import history from '../../test/released/seal/history.json';
import { importHistory } from './import-history.ts';
import { forgetWitnessedFiles, readWitnessedFiles } from './witnessed-files.ts';

const stores = database.stores as unknown as Record<string, [IDBValidKey, unknown][]>;
const owner = history.ownerPublicKey;

test('the names of copies and of a seal that 14621c8 stored and exported open whole', async () => {
  const released = await openDB(database.name, database.version, {
    upgrade(created) {
      for (const [storeName, rows] of Object.entries(stores)) {
        const store = created.createObjectStore(storeName);
        for (const [key, value] of rows) void store.put(value, key);
      }
    },
  });
  released.close();
  const labels = await readWitnessedFiles(owner);
  expect(labels).toEqual(history.files);
  expect(labels).toContainEqual(expect.objectContaining({ name: 'board', sealedFiles: 7 }));
  expect(labels).toContainEqual(expect.objectContaining({ otherNames: ['board/old/minutes.txt'] }));

  await forgetWitnessedFiles(owner);
  await importHistory(owner, new Blob([JSON.stringify(history)]));
  expect(await readWitnessedFiles(owner)).toEqual(history.files);
});
