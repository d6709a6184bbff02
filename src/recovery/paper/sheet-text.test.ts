import { expect, test } from 'vitest';
import { CODES, openWith, vectorRecord, withTeam } from '../../../test/support/vectors.ts';
import { parseLeniently } from '../../readers/text/file-text.ts';
import { chooseFile } from '../../../test/support/read-record.ts';
import { recordText, sameVault } from '../../vault/format.ts';
import { printedLines } from './printed-lines.ts';
import { sheetText } from './sheet-text.ts';

const CAPACITY = 2953;
const holders = Array.from({ length: 10 }, (_, at) => `${at}${'Ж'.repeat(59)}`);
const { record, slot } = await withTeam(vectorRecord(), { holders });

test('long holders’ names are cut before any slot leaves the QR code, and the kits’ slot outlasts passkeys', () => {
  const { text, qr } = sheetText(record, CAPACITY);
  expect([qr, text.length <= CAPACITY]).toEqual([{ text }, true]);
  expect(sameVault(JSON.parse(text), record)).toBe(true);

  const crowded = { ...record, slots: [...record.slots, ...Array(8).fill(record.slots[3])] };
  const less = sheetText(crowded, CAPACITY);
  expect(JSON.parse(less.qr!.text).slots.map(({ kind }) => kind)).toEqual(['code', 'code', 'code', 'shares']);
  expect(sameVault(JSON.parse(less.text), crowded)).toBe(true);

  const plain = { ...record, slots: [...vectorRecord().slots, { ...slot, holders: ['Ann', 'Bo'] }] };
  expect(sheetText(plain, CAPACITY).text).toBe(recordText(plain, 0));
});

test('no printed line breaks inside an escape, a null or a number', () => {
  for (let shift = 0; shift < 110; shift++) {
    const text = recordText(['a'.repeat(shift), 'Ж"\\'.repeat(30), { account: null, threshold: 10 }], 0);
    const lines = printedLines(text);
    expect(lines.join('')).toBe(text);
    expect(() => JSON.parse(lines.join(' '))).not.toThrow();
  }
});

test('a space inside an escape, as from an older sheet, is mended', async () => {
  const text = recordText({ name: 'Ж"\\ u0416' }, 0);
  for (const at of [10, 11, 12, 13, 14, 16, 18])
    expect(parseLeniently(`${text.slice(0, at)} ${text.slice(at)}`)).toEqual(JSON.parse(text));
  const copied = await chooseFile(recordText(record, 0).replace(/.{109}/g, '$& '));
  expect(sameVault(copied.record, record)).toBe(true);
});

test('one changed character in a slot asks for another code, which opens the keys', async () => {
  const changed = vectorRecord();
  changed.slots[0].iv = 'A'.repeat(16);
  await expect(openWith(changed)).rejects.toThrow('try another of your codes');
  await expect(openWith(changed, CODES[1])).resolves.toBeDefined();
});
