import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chooseFile as read } from '../../test/support/read-record.ts';
import {
  CODES,
  expected,
  openWith,
  outcomeOf,
  SEED,
  SEEDS,
  seedsIn,
  SHARES_TEXT,
  V1_TEXT,
  V2_TEXT,
  vectorRecord,
} from '../../test/support/vectors.ts';
import { recoveryFileText } from '../vault/format.ts';
import { backupFileName } from './file-name.ts';

const changed = (change: object) => JSON.stringify({ ...vectorRecord(), ...change });
const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0)!).buffer);

test('the version 1 vector comes in sealed, with no private key in sight', async () => {
  const file = await read(V1_TEXT);
  expect(JSON.stringify(file)).not.toContain(expected.ownerSeed);
  expect(file.record.account).toMatchObject({ email: 'admin@example.com', contractVersion: '5.0.0' });
  expect(await seedsIn(await openWith(file.record, file.version === 1 ? file.codes.reveal()[0] : ''))).toEqual(SEEDS);
});

describe.each(
  Object.entries({
    'no change': (text) => text,
    'a BOM': (text) => `\ufeff${text}`,
    'CRLF and tabs': (text) => text.replaceAll('\n', '\r\n').replaceAll('  ', '\t'),
    'old Mac line ends': (text) => text.replaceAll('\n', '\r'),
    'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'UTF-16LE without a BOM': (text) => Buffer.from(text, 'utf16le'),
    'UTF-16BE without a BOM': (text) => Buffer.from(text, 'utf16le').swap16(),
    'UTF-32LE': (text) => utf32(`\ufeff${text}`),
    'UTF-32BE': (text) => utf32(`\ufeff${text}`).swap32(),
    'Windows-1252': (text) => Buffer.from(text, 'latin1'),
    'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
    'no-break spaces in Windows-1252': (text) => Buffer.from(text.replaceAll(' ', '\u00a0'), 'latin1'),
    'a trailing comma': (text) => text.replace(/\n}\s*$/, ',\n}'),
    'curly quotes': (text) => text.replace(/"([^"]*)"/g, '“$1”'),
    'a mail around it': (text) => `Hello,\n\nhere it is:\n\n${text}\n-- \nSent from my phone`,
    'the quoting of a reply': (text) => text.replace(/^/gm, '> '),
    'long values wrapped': (text) => text.replace(/[\w-]{50}/g, '$&\n'),
  }),
)('a file with %s', (_name, resave) => {
  test('reads as the clean version 2 file does', async () => {
    expect(await read(resave(V2_TEXT))).toEqual({ version: 2, record: vectorRecord() });
  });
  test('reads as the clean version 1 file does', async () => {
    expect((await read(resave(V1_TEXT))).record.ownerPublicKey).toBe(vectorRecord().ownerPublicKey);
  });
});

test.each([
  ['nothing', '', 'not-recovery-file'],
  ['other JSON', '{"name":"package"}', 'not-recovery-file'],
  ['a picture', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0xff), 'not-recovery-file'],
  ['the saved codes', CODES.join('\n'), 'not-recovery-file'],
  ['half a file', V2_TEXT.slice(0, 900), 'damaged'],
  ['no keys', changed({ keys: undefined }), 'damaged'],
  ['no slots', changed({ slots: [] }), 'damaged'],
  ['a version 1 private key that is not its public key’s', V1_TEXT.replace('000102', 'ff0102'), 'damaged'],
  ['a version 1 signing key that is not its public key’s', V1_TEXT.replace('202122', 'ff2122'), 'damaged'],
  ['version 3', changed({ version: 3 }), 'newer-version'],
  ['64 slots', changed({ slots: Array(64).fill(vectorRecord().slots[0]) }), 'ok'],
  ['65 slots', changed({ slots: Array(65).fill(vectorRecord().slots[0]) }), 'too-large'],
  ['exactly 1 MiB', V2_TEXT.replace('ä', 'a').padEnd(2 ** 20), 'ok'],
  ['over 1 MiB', V2_TEXT.padEnd(2 ** 20 + 1), 'too-large'],
  ['bottomless nesting', V2_TEXT.replace('{', `{"x":${'['.repeat(200_000)}${']'.repeat(200_000)},`), 'too-large'],
  [
    'a megabyte of nested lists',
    changed({ x: Array(250).fill(JSON.parse('['.repeat(2000) + ']'.repeat(2000))) }),
    'too-large',
  ],
  ['300,000 empty slots', changed({ slots: Array(300_000).fill({}) }), 'too-large'],
  ['a ruined label', changed({ account: 7, created: null }), 'ok'],
])('reading %s', async (_name, content, outcome) => {
  expect(await outcomeOf(read(content))).toBe(outcome);
});

test('an object that cannot become a string, in place of any member, gives a plain answer', async () => {
  const outcomes = new Set();
  for (const text of [V1_TEXT, V2_TEXT, SHARES_TEXT]) {
    for (const [, member] of text.matchAll(/"(\w+)":/g)) {
      const json = JSON.parse(text, (name, value) => (name === member ? { toString: 1, valueOf: 1 } : value));
      for (const wrapping of ['', 'Hello,\n']) outcomes.add(await outcomeOf(read(wrapping + JSON.stringify(json))));
    }
  }
  expect(outcomes).toEqual(new Set(['ok', 'damaged', 'not-recovery-file']));
  const { record } = await read(V2_TEXT.replace(/"credentialId": "[^"]*"/, '"credentialId": {"toString":1}'));
  expect(await seedsIn(await openWith(record))).toEqual(SEEDS);
});

test('a name re-saved in Shift JIS costs the label and not the keys', async () => {
  const { record } = await read(Buffer.from(V2_TEXT.replace('Exämple Org', '\x94\x5c\x95\x5c'), 'latin1'));
  expect(await seedsIn(await openWith(record))).toEqual(SEEDS);
});

test('one letter from another code page leaves the rest of a name alone', async () => {
  const [before, after] = V2_TEXT.split('Org"');
  const { record } = await read(Buffer.concat([Buffer.from(before), Buffer.from(`Zoë"${after}`, 'latin1')]));
  expect(record.account!.orgName).toBe('Exämple Zoë');
});

test('an empty file is called empty', async () => {
  await expect(read('')).rejects.toThrow('This file is empty');
});

test('a code whose slot has lost its kind is not blamed alone', async () => {
  const { record } = await read(V2_TEXT.replace('"code"', '"Code"'));
  await expect(openWith(record)).rejects.toThrow('Part of this copy');
});

test('members and slot kinds from a later version are kept as they are', async () => {
  const record = { ...vectorRecord(), later: { a: [1] } };
  record.slots.push({ kind: 'hardware', blob: 'x' });
  record.slots[0].note = 'kept';
  Object.assign(record.keys, { note: 'kept' });
  const again = (await read(JSON.stringify(record))).record;
  expect(JSON.parse(recoveryFileText(again))).toEqual(record);
  expect(await seedsIn(await openWith(again))).toEqual(SEEDS);
});

test('a written file is ASCII, and any name comes back exactly', async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: 'binary' }), async (name) => {
      const record = vectorRecord();
      record.account!.orgName = `${name}\u00a0“”\u200b`;
      expect(recoveryFileText(record)).toMatch(/^[\n -~]+$/);
      expect((await read(recoveryFileText(record))).record).toEqual(record);
    }),
    { seed: SEED },
  );
});

test('no mutation of a file gives an uncaught error, or other keys', async () => {
  const byteEdits = fc.array(fc.tuple(fc.nat(2100), fc.nat(12), fc.uint8Array({ maxLength: 4 })), {
    minLength: 1,
    maxLength: 3,
  });
  const mutatedBytes = fc
    .tuple(fc.constantFrom(V1_TEXT, V2_TEXT), byteEdits)
    .map(([text, edits]) =>
      edits.reduce(
        (bytes, [at, cut, insert]) =>
          Buffer.concat([bytes.subarray(0, at % bytes.length), insert, bytes.subarray((at % bytes.length) + cut)]),
        Buffer.from(text),
      ),
    );
  const members = [...new Set([...`${V1_TEXT}${V2_TEXT}`.matchAll(/"(\w+)":/g)].map(([, name]) => name)), '0'];
  const mutatedValues = fc
    .tuple(fc.constantFrom(V1_TEXT, V2_TEXT), fc.constantFrom(...members), fc.jsonValue({ maxDepth: 2 }))
    .map(([text, member, value]) => JSON.stringify(JSON.parse(text, (name, old) => (name === member ? value : old))));
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.oneof(mutatedBytes, mutatedValues), async (content) => {
      const opening = read(content).then(async (file) =>
        openWith(file.record, file.version === 1 ? file.codes.reveal()[0] : CODES[0]),
      );
      outcomes.add(await outcomeOf(opening.then(async (unlocked) => expect(await seedsIn(unlocked)).toEqual(SEEDS))));
    }),
    { seed: SEED, numRuns: 1000 },
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(['ok', 'damaged', 'not-recovery-file', 'wrong-code']));
});

test('a file name carries organisation, date and fingerprint, and nothing that a path would read', () => {
  expect(backupFileName('recovery', vectorRecord())).toBe('witnium-recovery-example-org-2026-12-20-03a107bf-31b8');
  expect(backupFileName('recovery', vectorRecord(), '../..\\a:\u202eexe.\n株式会社')).toContain(
    'recovery-a-exe-株式会社-2026',
  );
});
