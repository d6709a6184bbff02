import 'fake-indexeddb/auto';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { expected, openWith, outcomeOf, seedsIn, V1_TEXT, vectorRecord } from '../../../test/support/vectors.ts';
import { addSlot, replaceCodes } from '../format/slots.ts';
import { newSigningKey, newVault } from '../secrets/new-keys.ts';
import { newCodeSet } from '../secrets/new-slots.ts';
import { importVersion1 } from '../secrets/version-1.ts';
import { proveBackup, removeVault, storeRestored } from './backup.ts';
import { addVault, changeRecord, findEntry, listVaults, readVault, updateVault, writeEntry } from './store.ts';

const record = vectorRecord();
const owner = record.ownerPublicKey;
const stored = async () => (await readVault(owner))!;
const slot = (label: string) =>
  ({ ...record.slots[0], label, salt: Buffer.alloc(32, label).toString('base64url') }) as never;
const fail = (name: string) => () => {
  throw new DOMException('', name);
};

beforeEach(() => writeEntry(owner, () => ({ record, notes: {} })));

describe('a write aborted at each step leaves the vault that was there', () => {
  const writes = {
    'adding a slot': () => changeRecord(record, (old) => addSlot(old, slot('new'))),
    'replacing the codes': async () => {
      const { slots } = await newCodeSet(await openWith(record));
      await changeRecord(record, (old) => replaceCodes(old, slots));
    },
    rotating: async () => {
      const sealed = await newSigningKey(await openWith(record));
      await updateVault(record, (old) => ({ record: { ...old.record, ...sealed }, notes: { retiredKeys: ['old'] } }));
    },
    'restoring over it': async () =>
      storeRestored((await importVersion1(JSON.parse(V1_TEXT))).record, { record, notes: {} }, true),
    'removing it': () => removeVault(record),
  };
  const steps = [1, 2, 3, 4].flatMap(
    (step) =>
      [
        [step, 'before'],
        [step, 'after'],
      ] as const,
  );

  describe.each(Object.entries(writes))('%s', (_name, write) => {
    test.each(steps)('request %i, %s it succeeds', async (step, when) => {
      let requests = 0;
      for (const method of ['get', 'put', 'delete'] as const) {
        const original = IDBObjectStore.prototype[method];
        vi.spyOn(IDBObjectStore.prototype, method).mockImplementation(function (this: IDBObjectStore, ...args) {
          const request = Reflect.apply(original, this, args);
          if (++requests !== step) return request;
          if (when === 'before') this.transaction.abort();
          else request.addEventListener('success', () => this.transaction.abort());
          return request;
        });
      }
      expect(await outcomeOf(write())).toBe('not-saved');
      expect(await findEntry(owner)).toEqual({ record, notes: {} });
      expect((await seedsIn(await openWith((await stored()).record)))[0]).toBe(expected.ownerSeed);
    });
  });
});

test('a full disk is "not saved", even when half the write had gone through', async () => {
  const put = Reflect.get(IDBObjectStore.prototype, 'put');
  vi.spyOn(IDBObjectStore.prototype, 'put')
    .mockImplementationOnce(put)
    .mockImplementationOnce(fail('QuotaExceededError'));
  expect(await outcomeOf(changeRecord(record, (old) => addSlot(old, slot('new'))))).toBe('not-saved');
  expect((await stored()).record).toEqual(record);
});

test('writes ask for strict durability', async () => {
  const transaction = vi.spyOn(IDBDatabase.prototype, 'transaction');
  await changeRecord(record, (old) => old);
  expect(transaction).toHaveBeenCalledWith(expect.anything(), 'readwrite', { durability: 'strict' });
});

test('a lost connection is reopened once, and then is "cannot read" and never "no keys"', async () => {
  const transaction = vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementationOnce(fail('InvalidStateError'));
  expect((await stored()).record).toEqual(record);
  transaction.mockClear().mockImplementation(fail('UnknownError'));
  expect(await outcomeOf(readVault(owner))).toBe('cannot-read');
  expect(transaction).toHaveBeenCalledTimes(2);
});

test('writes at the same time lose no slot', async () => {
  await Promise.all(['a', 'b', 'c'].map((label) => changeRecord(record, (old) => addSlot(old, slot(label)))));
  expect((await stored()).record.slots).toHaveLength(7);
});

test('codes made for one data key are not written over a vault with another', async () => {
  const { slots } = await newCodeSet(await openWith(record));
  const resealed = await importVersion1(JSON.parse(V1_TEXT));
  await storeRestored(resealed.record, await findEntry(owner), false);
  expect(await outcomeOf(changeRecord(record, (old) => replaceCodes(old, slots)))).toBe('changed-elsewhere');
  expect(await outcomeOf(openWith((await stored()).record, resealed.codes.reveal()[0]))).toBe('ok');
});

test('nothing is replaced or removed that changed after the admin saw it', async () => {
  const shown = await findEntry(owner);
  await changeRecord(record, (old) => addSlot(old, slot('new')));
  const attempts = [
    storeRestored(record, shown, true),
    storeRestored(record, null, true),
    removeVault(record),
    addVault({ record, notes: {} }),
  ];
  expect(new Set(await Promise.all(attempts.map(outcomeOf)))).toEqual(new Set(['changed-elsewhere']));
});

test('a record that a reader would refuse is never written', async () => {
  expect(await outcomeOf(changeRecord(record, (old) => ({ ...old, slots: Array(65).fill(old.slots[0]) })))).toBe(
    'too-large',
  );
  expect(await outcomeOf(changeRecord(record, (old) => ({ ...old, padding: 'x'.repeat(2 ** 20) })))).toBe('too-large');
});

test('a backup is proved by a matching file, survives a rename, and goes out of date with a new slot', async () => {
  const states = [(await stored()).backup];
  const cutShort = { ...record, slots: record.slots.slice(1) };
  expect(await outcomeOf(proveBackup(owner, cutShort))).toBe('refused');
  for (const change of [
    () => proveBackup(owner, record),
    () => changeRecord(record, (old) => ({ ...old, slots: old.slots.with(3, { ...old.slots[3], label: 'Desk' }) })),
    () => changeRecord(record, (old) => addSlot(old, slot('new'))),
  ]) {
    await change();
    states.push((await stored()).backup);
  }
  expect(states).toEqual(['unproved', 'proved', 'proved', 'out-of-date']);
});

test('vaults live side by side', async () => {
  const other = (await newVault()).record;
  await addVault({ record: other, notes: {} });
  await removeVault(record);
  expect((await listVaults()).map((vault) => vault.record)).toEqual([other]);
});

test('the connection closes for another tab’s upgrade, and then says so instead of hanging', async () => {
  await new Promise(
    (resolve) =>
      (indexedDB.open('witnium-dashboard', 2).onsuccess = ({ target }) =>
        resolve((target as IDBOpenDBRequest).result.close())),
  );
  expect(await outcomeOf(readVault(owner))).toBe('storage-blocked');
  await new Promise((resolve) => (indexedDB.deleteDatabase('witnium-dashboard').onsuccess = resolve));
});
