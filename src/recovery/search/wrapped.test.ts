import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { chooseFile as read } from '../../../test/support/read-record.ts';
import { CODES, outcomeOf, SEED, V1_TEXT, V2_TEXT, vectorRecord } from '../../../test/support/vectors.ts';
import {
  base64,
  BASE64,
  escaped,
  html,
  mail,
  QUOTED,
  quotedPrintable,
  textEdit,
  wordPad,
} from '../../../test/support/wrappings.ts';
import { deflateBomb, emptyDeflateStream, handMadeZip } from '../../../test/support/zips.ts';
import { readRecordSource } from '../read-record-source.ts';
import { recordText } from '../../vault/format.ts';

const stored = (name, input) => zipSync({ [name]: Buffer.from(input) }, { level: 0 });

function deflated(name, text) {
  const [packed, local, entry, end] = [deflateRawSync(text), Buffer.alloc(30), Buffer.alloc(46), Buffer.alloc(22)];
  local.write('PK\x03\x04');
  local.writeUInt16LE(name.length, 26);
  entry.write('PK\x01\x02');
  entry.writeUInt16LE(8, 10);
  entry.writeUInt32LE(packed.length, 20);
  entry.writeUInt16LE(name.length, 28);
  end.write('PK\x05\x06');
  end.writeUInt32LE(30 + name.length + packed.length, 16);
  return Buffer.concat([local, Buffer.from(name), packed, entry, Buffer.from(name), end]);
}

const WRAPPINGS = {
  'RTF from TextEdit': textEdit,
  'RTF from WordPad, with curly quotes': wordPad,
  'a Word document': (text) =>
    deflated(
      'word/document.xml',
      `<?xml version="1.0"?><w:body>${text.replace(/.+/g, '<w:p><w:r><w:t xml:space="preserve">$&</w:t></w:r></w:p>')}</w:body>`,
    ),
  'a zip': (text) => stored('witnium-recovery.json', text),
  'a Word document whose main part is document2.xml': (text) =>
    deflated('word/document2.xml', `<?xml version="1.0"?><w:p>${escaped(text)}</w:p>`),
  'a Zip64 archive': (text) => handMadeZip({ name: 'keys.json', packed: deflateRawSync(text) }, { zip64: true }),
  'a zip that also holds a huge file': (text) =>
    zipSync({ 'a.json': Buffer.from(text), 'log.txt': Buffer.alloc(17 * 2 ** 20) }, { level: 1 }),
  'a zip that stores it after a huge file': (text) =>
    zipSync({ 'log.txt': Buffer.alloc(17 * 2 ** 20), 'a.json': [Buffer.from(text), { level: 0 }] }, { level: 1 }),
  'a stored zip that has lost its end': (text) => stored('keys.json', text).subarray(0, -30),
  'a mail in ISO 8859-1': (text) =>
    Buffer.from(
      mail(['Content-Type: text/plain; charset=iso-8859-1\r\nContent-Transfer-Encoding: 8bit', text]),
      'latin1',
    ),
  'an attachment with short lines': (text) =>
    mail([BASE64, Buffer.from(text).toString('base64').replace(/.{32}/g, '$&\r\n')]),
  'a forwarded mail': (text) => mail(['Content-Type: message/rfc822', `${QUOTED}\r\n\r\n${quotedPrintable(text)}`]),
  'base64 alone': base64,
  'quoted-printable without its headers': quotedPrintable,
  'a quoted-printable mail': (text) => mail([QUOTED, quotedPrintable(`Hello {name},\n${text}`)]),
  'a mail’s attachment': (text) => mail(['', 'See {this}.'], [BASE64, base64('x'.repeat(99))], [BASE64, base64(text)]),
  'an RTF attachment': (text) => mail([BASE64, base64(textEdit(text))]),
  'an HTML mail': (text) => mail([QUOTED, quotedPrintable(html(text))]),
  'HTML entities': escaped,
  'format=flowed': (text) => mail(['Content-Type: text/plain; format=flowed', text.replace(/ä\w+ /, '$&\r\n')]),
  'format=flowed with DelSp': (text) =>
    mail([
      'Content-Type: text/plain; format=flowed; delsp=yes',
      text.replace(/.{23}/g, '$& \r\n').replace(/^ /gm, '  '),
    ]),
  'a Markdown fence': (text) => `# Keys {#keys}\n\n\`\`\`json\n${text}\n\`\`\`\n\nSee {"the": "safe"}.`,
  'Markdown escapes': (text) => text.replace(/[_[\]]/g, '\\$&'),
  'words with braces': (text) => `Acme {"UK"} } {\n${text}\n:-} {bye}`,
  'a password manager’s export': (text) => JSON.stringify({ items: [{ type: 2, name: 'Keys', notes: text }] }),
  'a spreadsheet’s cell': (text) => `name,notes\r\nKeys,"${text.replaceAll('"', '""')}"`,
  'breaks that became spaces': (text) => text.replace(/[\w-]{9}(?=[\w-])/g, '$& '),
  'typographic dashes': (text) => text.replaceAll('-', '–'),
  'a version in quotes': (text) => text.replace(/"version": ?(\d)/, '"version": "$1"'),
  'a page’s footer in a key': (text) =>
    text.replace('03a107bf', '$&\n\nhttps://example.com/backup\n\n1/2\n\f20/12/2026, 09:41\n\nBackup · Witnium\n\n'),
  'a link that a mail program added': (text) => text.replace('admin@example.com', '$&<mailto:$&>'),
};

describe.each(Object.entries(WRAPPINGS))('a record in %s', (_name, wrap) => {
  test('reads as version 2, indented or compact', async () => {
    for (const text of [V2_TEXT, JSON.stringify(vectorRecord())]) {
      expect(await read(wrap(text))).toEqual({ version: 2, record: vectorRecord() });
    }
  });
  test('reads as version 1', async () => {
    const { ownerPublicKey, account } = (await read(V1_TEXT)).record;
    expect(await read(wrap(V1_TEXT))).toMatchObject({ version: 1, record: { ownerPublicKey, account } });
  });
});

test('a label that looks like a wrapping is left alone in a sound file', async () => {
  const record = vectorRecord();
  record.account!.orgName = '<p>R&amp;D =3D {\\rtf1 ""type"" quoted-printable }';
  expect((await read(recordText(record, 2))).record).toEqual(record);
});

test('the source keeps extra members, and the words around the record', async () => {
  const kit = { ...vectorRecord(), kit: { holder: 'Ann {Sales}' } };
  expect(await readRecordSource(new Blob([textEdit(`Kit of Ann\n${JSON.stringify(kit)}`)]))).toEqual({
    text: expect.stringMatching(/^Kit of Ann\n\{"type"/),
    json: kit,
    from: 'text',
  });
});

test.each([
  ['half a record in RTF', textEdit(V2_TEXT.slice(0, 900)), 'damaged'],
  ['half a record in an attachment', mail([BASE64, base64(V2_TEXT.slice(0, 900))]), 'damaged'],
  ['version "3"', V2_TEXT.replace('"version": 2', '"version": "3"'), 'newer-version'],
  ['half a zip', deflated('a.json', V2_TEXT).subarray(0, 300), 'not-recovery-file'],
  ['a zip that unpacks beyond the limit', deflated('a.json', V2_TEXT.padStart(2 ** 22)), 'not-recovery-file'],
])('reading %s', async (_name, content, outcome) => {
  expect(await outcomeOf(read(content))).toBe(outcome);
});

test('vault codes in RTF are recognised as codes', async () => {
  await expect(read(wordPad(CODES.join('\n')))).rejects.toThrow('This holds your vault codes');
});

test.each([
  ['unpacks to 1 GB', handMadeZip({ name: 'a.json', packed: deflateBomb(1000) }), /unpacks to more/],
  [
    'has entries that share a stream',
    handMadeZip({ name: 'a.json', packed: emptyDeflateStream(5e5), listings: 9000 }),
    /damaged/,
  ],
  ['has a password', handMadeZip({ name: 'a.json', packed: Buffer.alloc(99), flags: 1 }), /password/],
])('a zip that %s is refused with its cause', async (_name, zip, message) => {
  await expect(read(zip)).rejects.toThrow(message);
});

test('a megabyte of lines that end in U+2028 is not a recovery file', async () => {
  expect(await outcomeOf(read(`1/2\n${'a\u2028'.repeat(260_000)}"`))).toBe('not-recovery-file');
});

test('any bytes, and any change to a wrapped record, give a record or one of our own errors', async () => {
  const samples = Object.entries(WRAPPINGS).flatMap(([name, wrap]) =>
    /huge/.test(name) ? [] : [Buffer.from(wrap(V2_TEXT))],
  );
  const syntax = fc.constantFrom(
    ...'\\u \\u-9999999 \\uc-1 &#999999; &#xfffff; =\n =FF { } " --b \0 \u2028'.split(' '),
  );
  const insertion = fc.oneof(
    fc.uint8Array({ maxLength: 6 }),
    syntax.map((text) => Buffer.from(text)),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(20), insertion), { maxLength: 4 });
  const changed = fc.tuple(fc.constantFrom(...samples), edits).map(([sample, changes]) =>
    changes.reduce((bytes, [place, cut, inserted]) => {
      const at = place % bytes.length;
      return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + cut)]);
    }, sample),
  );
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.oneof(changed, changed, fc.uint8Array({ maxLength: 200 })), async (bytes) => {
      outcomes.add(await outcomeOf(read(bytes)));
    }),
    { seed: SEED, numRuns: 600 },
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(['ok', 'damaged', 'not-recovery-file']));
});
