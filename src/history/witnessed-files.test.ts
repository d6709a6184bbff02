import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import {
  countWitnessedFiles,
  forgetWitnessedFiles,
  mergeWitnessedFiles,
  readStoredBatchReport,
  readWitnessedFiles,
  rememberWitnessedFile,
  storeBatchReport,
} from './witnessed-files.ts';

const OWNER = 'e'.repeat(64);
const file = { dataHash: 'a'.repeat(64), name: 'offer.txt', size: 5 };

beforeEach(() => forgetWitnessedFiles(OWNER));

test('a fingerprint keeps its first name, and each further name once', async () => {
  await rememberWitnessedFile(OWNER, file);
  expect(await readWitnessedFiles(OWNER)).toEqual([file]);
  await rememberWitnessedFile(OWNER, { ...file, name: 'copy.txt', otherNames: ['offer.txt', 'third.txt'] });
  await rememberWitnessedFile(OWNER, { ...file, name: 'copy.txt' });
  expect(await readWitnessedFiles(OWNER)).toEqual([{ ...file, otherNames: ['copy.txt', 'third.txt'] }]);
});

test('names that are stored at the same moment are all kept, in order', async () => {
  const names = ['a.txt', 'b.txt', 'c.txt'];
  await Promise.all(names.map((name) => rememberWitnessedFile(OWNER, { ...file, name })));
  expect(await readWitnessedFiles(OWNER)).toEqual([{ ...file, name: 'a.txt', otherNames: ['b.txt', 'c.txt'] }]);
});

test('a merge keeps the names of both sides, and counts only what it changed', async () => {
  await rememberWitnessedFile(OWNER, file);
  const other = { ...file, dataHash: 'b'.repeat(64) };
  const merged = [{ ...file, name: 'copy.txt' }, other, { ...other, name: 'twin.txt' }];
  expect([await mergeWitnessedFiles(OWNER, merged), await mergeWitnessedFiles(OWNER, merged)]).toEqual([2, 0]);
  expect(await readWitnessedFiles(OWNER)).toEqual([
    { ...file, otherNames: ['copy.txt'] },
    { ...other, otherNames: ['twin.txt'] },
  ]);
});

test('a seal stays a seal when its list is also witnessed as a plain file, before or after', async () => {
  const list = { ...file, name: 'SHA256SUMS' };
  const seal = { ...file, name: 'board', size: 900, sealedFiles: 12 };
  for (const label of [list, seal, list]) await rememberWitnessedFile(OWNER, label);
  expect(await readWitnessedFiles(OWNER)).toEqual([{ ...seal, otherNames: ['SHA256SUMS'] }]);
});

test('a batch’s report is not counted as a name, and is forgotten with the names', async () => {
  await storeBatchReport(OWNER, { witnessed: [file] });
  expect([await countWitnessedFiles(OWNER), await readStoredBatchReport(OWNER)]).toEqual([0, { witnessed: [file] }]);
  await forgetWitnessedFiles(OWNER);
  expect(await readStoredBatchReport(OWNER)).toBeUndefined();
});
