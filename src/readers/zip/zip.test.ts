import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { Zip, ZipPassThrough, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { deflateBomb, emptyDeflateStream, handMadeZip } from '../../../test/support/zips.ts';
import { readZip, ZipError, type ZipOptions } from './zip.ts';

const LIMITS = { maxEntries: 10_003, maxUnpackedBytes: 2 ** 20 };
const HELLO = { name: 'a.txt', packed: deflateRawSync('hello') };

const read = (zip: Uint8Array, options?: Partial<ZipOptions>) =>
  [...readZip(zip, { ...LIMITS, ...options })].map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]);

function outcomeOf(zip: Uint8Array, options?: Partial<ZipOptions>) {
  try {
    read(zip, options);
    return 'ok';
  } catch (error) {
    if (error instanceof ZipError) return error.kind;
    throw error;
  }
}

test('stored, deflated and empty files are read in order, without folders', () => {
  const zip = zipSync({ 'é/b': [Buffer.from('one'), { level: 0 }], a: Buffer.from('two'), c: Buffer.of(), d: {} });
  expect(read(zip)).toEqual([
    ['é/b', 'one'],
    ['a', 'two'],
    ['c', ''],
  ]);
  expect(read(handMadeZip(HELLO, { zip64: true }))).toEqual([['a.txt', 'hello']]);
});

test('10,003 entries whose sizes follow their data are read whole, even where the data looks like a header', () => {
  const files = Array.from({ length: 10_003 }, (_, index) => [`${index}.json`, `PK\x03\x04 PK\x07\x08 ${index}`]);
  const pieces: Uint8Array[] = [];
  const writer = new Zip((_error, piece) => pieces.push(piece));
  for (const [name, text] of files) {
    const entry = new ZipPassThrough(name);
    writer.add(entry);
    entry.push(Buffer.from(text), true);
  }
  writer.end();
  expect(read(Buffer.concat(pieces))).toEqual(files);
  expect(outcomeOf(Buffer.concat(pieces), { maxEntries: 10_002 })).toBe('too-many-entries');
});

test('the limit is on real bytes, of all wanted entries together', () => {
  const zip = zipSync({ a: new Uint8Array(600), b: [new Uint8Array(400), { level: 0 }] });
  expect(outcomeOf(zip, { maxUnpackedBytes: 1000 })).toBe('ok');
  expect(outcomeOf(zip, { maxUnpackedBytes: 999 })).toBe('too-large');
  expect(outcomeOf(zip, { maxUnpackedBytes: 400, isWanted: (name) => name === 'b' })).toBe('ok');
});

test.each([
  ['1 GB under a false size', handMadeZip({ name: 'a', packed: deflateBomb(1000) }), 'too-large'],
  ['entries that share their data', handMadeZip({ ...HELLO, listings: 2 }), 'damaged'],
  ['a long stream of nothing', handMadeZip({ name: 'a', packed: emptyDeflateStream(500_000) }), 'damaged'],
  ['a stream that is cut short', handMadeZip({ name: 'a', packed: deflateBomb(1).subarray(0, 500) }), 'damaged'],
  ['a password', handMadeZip({ ...HELLO, flags: 1 }), 'encrypted'],
  ['no end', handMadeZip(HELLO).subarray(0, -10), 'damaged'],
])('a zip with %s is refused', (_name, zip, outcome) => {
  expect(outcomeOf(zip)).toBe(outcome);
});

test('any change to a zip gives its files or a ZipError', () => {
  const zips = [zipSync({ a: Buffer.from('one '.repeat(9)), b: Buffer.of(1) }), handMadeZip(HELLO, { zip64: true })];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 });
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.constantFrom(...zips), edits, (zip, changes) => {
      const changed = Uint8Array.from(zip);
      for (const [place, byte] of changes) changed[place % changed.length] = byte;
      outcomes.add(outcomeOf(changed));
    }),
    { seed: 20_261_220, numRuns: 2000 },
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(['ok', 'damaged', 'unsupported']));
});
