import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { RELEASED, RELEASED_ZIP } from '../../../test/support/released-receipt.ts';
import { ZipError } from '../../readers/zip/zip.ts';
import { EMPTY_FINGERPRINT, readFingerprint } from '../fingerprints/fingerprint.ts';
import { readEvidence } from './read-evidence.ts';
import { IncompleteReceipt } from './read-receipt.ts';
import { readLink, witnessLink } from './receipt.ts';

const { contract, id, dataHash } = RELEASED.receipt;
const utf8 = (text: string) => new TextEncoder().encode(text);

function expectOurOwn(error: Error) {
  expect([Error, IncompleteReceipt, ZipError]).toContain(error.constructor);
  expect(error.message).toMatch(/^(This|That|The|A|“)/);
}

function expectCloneable(value: object) {
  expect(structuredClone(value)).toEqual(value);
}

const damaged = (original: Uint8Array) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { maxLength: 8 }),
      fc.option(fc.nat(original.length)),
    )
    .map(([changes, length]) => {
      const bytes = Uint8Array.from(original);
      for (const [position, value] of changes) bytes[position] = value;
      return bytes.subarray(0, length ?? undefined);
    });
const receiptWithOddMember = fc
  .tuple(fc.constantFrom(...Object.keys(RELEASED.receipt)), fc.oneof(fc.jsonValue(), fc.constant({ toString: 1 })))
  .map(([member, value]) => utf8(JSON.stringify({ ...RELEASED.receipt, [member]: value })));
const looseFile = fc.oneof(fc.uint8Array(), damaged(readFileSync(RELEASED.receiptPath)), receiptWithOddMember);
const entryName = fc.constantFrom('SHA256SUMS', 'SHA256SUMS.receipt.json', 'receipts/1.receipt.json', 'x');
const oddZip = fc.dictionary(entryName, looseFile).map((entries) => zipSync({ ...entries }, { level: 0 }));

test('any bytes give evidence that a worker can return, or one of our own errors', async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(looseFile, oddZip, damaged(readFileSync(RELEASED_ZIP.path))), (bytes) =>
      readEvidence(bytes).then(expectCloneable, expectOurOwn),
    ),
    { seed: 3, numRuns: 600 },
  );
});

test.each([
  [`${dataHash}  minutes.txt\n`, 'Choose the whole zip'],
  [`%PDF-1.4\n/URI (${witnessLink('https://accounts.example/check', contract, id)})`, 'looks like a certificate'],
  [JSON.stringify(RELEASED.receipt).slice(0, 200), 'damaged receipt'],
  [JSON.stringify(RELEASED.receipt) + JSON.stringify({ ...RELEASED.receipt, id: 'another' }), 'more than one'],
])('what is no receipt is named for what it is: %#', async (text, words) => {
  await expect(readEvidence(utf8(text))).rejects.toThrow(words);
});

test('a zip that unpacks to too much, or holds no receipt, is refused', async () => {
  await expect(readEvidence(zipSync({ SHA256SUMS: new Uint8Array(33 * 2 ** 20) }, { level: 1 }))).rejects.toThrow(
    ZipError,
  );
  await expect(readEvidence(zipSync({ 'minutes.txt': utf8('Minutes') }))).rejects.toThrow('no witness receipt');
});

const listOf = (lines: number, pathLength: number) => utf8(`${dataHash}  ${'x'.repeat(pathLength)}\n`.repeat(lines));

test.each([
  ['20,001 files', listOf(20_001, 1)],
  ['one very long path', listOf(1, 17_000)],
  ['many long paths', listOf(1100, 16_000)],
])('a list of %s is refused as too long, in a seal and in a zip of receipts', async (_name, SHA256SUMS) => {
  const receipt = readFileSync(RELEASED.receiptPath);
  for (const name of ['SHA256SUMS.receipt.json', '1.receipt.json']) {
    const zip = zipSync({ SHA256SUMS, [name]: receipt, 'files.csv': utf8('') }, { level: 0 });
    await expect(readEvidence(zip)).rejects.toThrow('too long to check');
  }
});

test('a list of 20,000 files is read, and a zip of very long names is not', async () => {
  expect(await readEvidence(zipSync({ SHA256SUMS: listOf(20_000, 1) }))).toMatchObject({ files: { length: 20_000 } });
  const longNames = Array.from({ length: 220 }, (_, index) => [`${index}`.padEnd(60_000, 'x'), utf8('')]);
  await expect(readEvidence(zipSync(Object.fromEntries(longNames)))).rejects.toThrow('more files than');
});

test.each([
  ` ${dataHash}\n`,
  `0x${dataHash.toUpperCase()}`,
  `sha256:${dataHash}`,
  `${dataHash}  minutes.txt`,
  `SHA256 (minutes.txt) = ${dataHash}`,
  dataHash.replace(/../g, '$& '),
  `${dataHash.slice(0, 30)}\u200b${dataHash.slice(30)}`,
])('a fingerprint is read from %j', (pasted) => {
  expect(readFingerprint(pasted)).toBe(dataHash);
});

test.each([
  [dataHash.slice(1), 'that has 63'],
  [dataHash.repeat(2), 'that has 128'],
  [`${dataHash} ${'a'.repeat(64)}`, '2 fingerprints'],
  [EMPTY_FINGERPRINT, 'empty file'],
  ['minutes.txt', 'not a SHA-256'],
])('%j is refused as a fingerprint', (pasted, words) => {
  expect(() => readFingerprint(pasted)).toThrow(words);
});

test('any text gives a fingerprint or one of our own errors, and a link or none', () => {
  const text = fc
    .array(fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom(dataHash, id, '0x', ' ')))
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, (given) => {
      let fingerprint = dataHash;
      try {
        fingerprint = readFingerprint(given);
      } catch (error) {
        expectOurOwn(error as Error);
      }
      expect(fingerprint).toMatch(/^[0-9a-f]{64}$/);
      expect(readLink(new URLSearchParams({ contract, witness: given }))?.id ?? id).toMatch(/^[\w.:-]+$/);
    }),
    { seed: 4, numRuns: 300 },
  );
});

const link = witnessLink('https://accounts.example/check', contract, id);
test.each([
  ...['.', ').', ',', '>', '”', '。', '%20', '**'].map((ending) => link + ending),
  link.replace('&', '&amp;'),
  link.replace('-a395', 'a395'),
  link.replace('-a395', '-%0Aa395'),
])('the link %s names its witness', (address) => {
  expect(readLink(new URL(address).searchParams)).toEqual({ contract, id });
});
