import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { releasedSheet } from '../../../test/support/photo.ts';
import { chooseFile } from '../../../test/support/read-record.ts';
import { CODES, openWith, SEED, SEEDS, seedsIn, V2_TEXT, vectorRecord } from '../../../test/support/vectors.ts';
import { recordText } from '../../vault/format.ts';
import { printedLines } from '../paper/printed-lines.ts';

const read = async (text: string) => (await chooseFile(text)).record;
const COMPACT = recordText(vectorRecord(), 0);
const HYPHENS = [...COMPACT.matchAll(/-/g)].map(({ index }) => index);
const without = (at: number) => COMPACT.slice(0, at) + COMPACT.slice(at + 1);
const slotAt = (at: number) => COMPACT.slice(0, at).split('"kind"').length - 2;

test('the text of a released sheet, which lost a hyphen in the PDF reader, opens as the record that was printed', async () => {
  const { record, codes } = releasedSheet.vault();
  expect(releasedSheet.text().replaceAll('\n', '')).not.toContain(record.keys.ciphertext);
  const copied = await read(releasedSheet.text());
  for (const code of codes) expect((await openWith(copied, code)).record).toEqual(record);
});

test('any one hyphen is put back by opening, with no help from line breaks', async () => {
  const reached = HYPHENS.filter((at) => slotAt(at) < CODES.length);
  expect(reached.length).toBe(23);
  for (const at of reached) {
    const unlocked = await openWith(await read(without(at)), CODES[Math.max(slotAt(at), 0)]);
    expect(unlocked.record).toEqual(vectorRecord());
  }
});

test.each([
  ['joins the lines', ''],
  ['keeps the break', '\n'],
  ['leaves a mark', '\ufffe'],
  ['leaves a control character', '\u0002\r\n'],
])('a hyphen of any slot is put back without its code where the PDF reader %s', async (_name, instead) => {
  const inValues = HYPHENS.filter((at) => slotAt(at) >= 0 && /^\w-\w$/.test(COMPACT.slice(at - 1, at + 2)));
  expect(new Set(inValues.map(slotAt)).size).toBe(4);
  for (const at of inValues) {
    // Lines of 119 characters, one of which ends in this hyphen.
    const lines = (text: string) => text.match(/.{1,119}/g)!.join('\n');
    const text = lines('.'.repeat(118 - (at % 119)) + COMPACT.slice(0, at)) + instead + lines(COMPACT.slice(at + 1));
    expect(await read(text)).toEqual(vectorRecord());
  }
});

test('hyphens missing from the keys and from the slot in use are both put back', async () => {
  const copied = await read(COMPACT.replace('jo-Q', 'joQ').replace('np-go', 'npgo'));
  expect((await openWith(copied)).record).toEqual(vectorRecord());
});

test('a slot whose hyphen cannot be placed is kept as it came, and its own code opens it later', async () => {
  const { record } = await openWith(await read(COMPACT.replace('tK-Mv', 'tKMv')), CODES[0]);
  expect(record.slots[1].ciphertext).toHaveLength(63);
  expect((await openWith(record, CODES[1])).record).toEqual(vectorRecord());
});

test('a passkey gets back the hyphen of its site, its transport or its id', async () => {
  vi.stubGlobal('location', { hostname: 'accounts.my-firm.example' });
  const record = vectorRecord();
  const credentialId = `${'A'.repeat(20)}-${'A'.repeat(22)}`;
  Object.assign(record.slots[3], { rpId: 'my-firm.example', transports: ['smart-card'], credentialId });
  const text = recordText(record, 0);
  expect(await read(text.replace('my-firm', 'myfirm').replace('smart-card', 'smartcard'))).toEqual(record);
  const padded = '.'.repeat(118 - ((text.indexOf('A-A') + 1) % 119)) + text;
  expect(await read(padded.replace(/.{119}/g, '$&\n').replace('A-\n', 'A'))).toEqual(record);
});

test('a record that reads as it is written gets no hyphen, even where one would fit', async () => {
  vi.stubGlobal('location', { hostname: 'a-b.example' });
  const record = vectorRecord();
  Object.assign(record.slots[3], { rpId: 'a-b.example' });
  const whole = { ...record, record: { created: '202601-01T00:00:00Z' } };
  expect(await read(JSON.stringify(whole))).toEqual(whole);
});

test('one damaged slot asks for another code first, and that code opens', async () => {
  for (const rest of ['', 'VrKQXge']) {
    const record = await read(V2_TEXT.replace('VrKQXgeE', rest));
    await expect(openWith(record)).rejects.toMatchObject({
      kind: 'damaged',
      message: expect.stringMatching(/^Try another code\..*another recovery file/),
    });
    expect(await seedsIn(await openWith(record, CODES[1]))).toEqual(SEEDS);
  }
});

test('damage that no other code can get around asks for another file', async () => {
  const lone = { ...vectorRecord(), slots: [{ ...vectorRecord().slots[0], iv: '' }] };
  for (const text of [V2_TEXT.replace('m8iaLs', 'm8iaL'), V2_TEXT.replace('m8iaLs', 'm8iaLt'), JSON.stringify(lone)]) {
    await expect(openWith(await read(text))).rejects.toThrow(/^This copy of the keys is damaged/);
  }
});

test('no printed line ends in a hyphen, and the lines read back exactly, whatever the name', async () => {
  const name = fc.string({
    unit: fc.constantFrom('-', ' ', '>', 'a', '"', '\\', '}', 'é', '='),
    maxLength: 150,
    size: 'max',
  });
  await fc.assert(
    fc.asyncProperty(name, async (orgName) => {
      const record = vectorRecord();
      record.account!.orgName = orgName;
      const lines = printedLines(recordText(record, 0));
      expect(lines.filter((line) => /^[ >]|[- ]$/.test(line) || line.length > 110)).toEqual([]);
      expect(await read(`Sheet of ${orgName}\n\n${lines.join('\n')}`)).toEqual(record);
    }),
    { seed: SEED, examples: [['-'.repeat(300)], ['- '.repeat(150)]] },
  );
});
