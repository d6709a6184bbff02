import 'fake-indexeddb/auto';
import { createHash } from 'node:crypto';
import { openDB } from 'idb';
import { expect, test } from 'vitest';
import database from '../../../test/released/labels/database.json';
import history from '../../../test/released/labels/history.json';
import { exportHistory } from '../../history/history-file.ts';
import { readKeyNames } from '../../history/key-names.ts';
import { readWitnessedFiles, rememberWitnessedFile } from '../../history/witnessed-files.ts';
import { importHistory } from '../../history/import-history.ts';
import { mayBeWitnessed, readAttempts } from './attempts.ts';

const { name, version } = database;
const stores = database.stores as unknown as Record<string, [IDBValidKey, unknown][]>;
const owner = history.ownerPublicKey;
const sha256 = (content: string) => createHash('sha256').update(content).digest('hex');

test('the labels that f61bf8b stored and exported open whole, and the database keeps its version', async () => {
  const released = await openDB(name, version, {
    upgrade(created) {
      for (const [storeName, rows] of Object.entries(stores)) {
        const store = created.createObjectStore(storeName);
        for (const [key, value] of rows) void store.put(value, key);
      }
    },
  });
  released.close();
  expect(await readWitnessedFiles(owner)).toEqual(history.files);
  expect(Object.values(await readKeyNames(owner))).toEqual(['Archive server']);

  const [contract] = stores.attempts[0][0] as string[];
  const dataHashes = ['CV', 'Minutes', 'Cut off at finalize', 'Cut off at sign'].map(sha256);
  const attempts = [...(await readAttempts(contract, dataHashes)).values()];
  expect(attempts).toEqual(stores.attempts.map(([, attempt]) => attempt));
  expect(attempts.map(mayBeWitnessed)).toEqual([true, true, true, false]);

  await rememberWitnessedFile(owner, { dataHash: sha256('Minutes'), name: 'copy.txt', size: 7 });
  const reopened = await openDB(name, version);
  expect(await reopened.get('files', [owner, sha256('Minutes')])).toMatchObject({ name: 'minutes.txt', size: 7 });
  await Promise.all([reopened.clear('files'), reopened.clear('keyNames')]);
  reopened.close();

  const imported = await importHistory(owner, new Blob([JSON.stringify(history)]));
  expect(imported).toEqual({ signatures: 3, duplicates: 0, agentKeys: 1, keyNames: 1, files: 2, events: 0 });
  expect(JSON.parse(await exportHistory(owner))).toEqual({ ...history, events: [] });
});
