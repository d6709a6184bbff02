import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderWith, sha256 } from '../../../test/support/evidence.ts';
import { RELEASED } from '../../../test/support/released-receipt.ts';
import { scratchFolder } from '../../../test/support/sandbox.ts';
import { readChecksumList } from '../folders/checksum-list.ts';
import { readReceipt } from '../receipts/read-receipt.ts';
import { sealList } from './seal-list.ts';
import { sealZip } from './seal-zip.ts';

const hasTools = ['unzip', 'sha256sum'].every((tool) => !spawnSync(tool, ['--help']).error);
const listed = (path: string) => ({ path, dataHash: sha256(path) });
const byUtf8 = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));

const letter = fc.constantFrom(...Array.from('an r.-*\\\n\r\t\u001b\u2028é\u0301報\uff5e\ufeff😀'));
const name = fc.string({ unit: letter, minLength: 1, maxLength: 6 }).filter((text) => !/^\.\.?$/.test(text));
// Folders end in "d", which no file does, so that a path is never both.
const path = fc.tuple(fc.array(name, { maxLength: 2 }), name).map(([folders, file]) => [...folders, file].join('d/'));
const paths = fc.uniqueArray(path, { minLength: 1, maxLength: 30 });

test('a list reads back whole, in the order of its UTF-8 bytes, however the files came', async () => {
  await fc.assert(
    fc.asyncProperty(paths, async (given) => {
      const list = await sealList(given.map(listed));
      expect(readChecksumList(list.bytes)).toEqual(given.toSorted(byUtf8).map(listed));
      expect(list.dataHash).toBe(sha256(list.bytes));
      expect((await sealList(given.toReversed().map(listed))).dataHash).toBe(list.dataHash);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.runIf(hasTools)('sha256sum writes the same list, byte for byte, and accepts ours', async () => {
  const given = [...new Set(['-', ...fc.sample(path, { seed: 2, numRuns: 300 })])];
  const cwd = folderWith(Object.fromEntries(given.map((filePath) => [filePath, filePath])));
  const { bytes } = await sealList(given.map(listed));
  const operands = given.toSorted(byUtf8).map((operand) => (operand === '-' ? './-' : operand));
  expect(Buffer.from(bytes).toString()).toBe(execFileSync('sha256sum', ['--', ...operands], { cwd }).toString());
  expect(spawnSync('sha256sum', ['--strict', '-c'], { cwd, input: bytes }).status).toBe(0);
});

test.runIf(hasTools)('a seal holds the list, its receipt, a README and the files’ own receipts', async () => {
  const { contract } = RELEASED.receipt;
  const quoted = readReceipt(readFileSync(RELEASED.receiptPath)).quoted;
  const list = await sealList([listed('a.txt')]);
  const contents = {
    contract,
    list,
    witness: { ...quoted, dataHash: list.dataHash },
    witnessedFiles: [{ name: 'a.txt', size: 5, dataHash: quoted.dataHash, witness: quoted }],
    checkPage: 'https://accounts.example/check',
  };
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'seal.zip'), Buffer.from(await (await sealZip(contents)).arrayBuffer()));
  const unzip = (...args: string[]) => execFileSync('unzip', args, { cwd, encoding: 'utf8' });

  expect(unzip('-Z1', 'seal.zip').trim().split('\n')).toEqual([
    'SHA256SUMS',
    'SHA256SUMS.receipt.json',
    'README.txt',
    'receipts/1-a.txt.receipt.json',
  ]);
  expect(sha256(unzip('-p', 'seal.zip', 'SHA256SUMS'))).toBe(list.dataHash);
  expect(unzip('-p', 'seal.zip', 'README.txt')).toMatch(/sha256sum -c.*shasum -a 256 -c.*Get-FileHash.*accent/s);
  await expect(sealZip({ ...contents, witness: quoted })).rejects.toThrow('another list');
});
