import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RELEASED, RELEASED_SEAL, RELEASED_ZIP } from '../../../test/support/released-receipt.ts';
import { writeZip } from '../../lib/write-zip.ts';
import { sortDropped } from './sort-dropped.ts';

const CONTENTS = {
  receipt: readFileSync(RELEASED.receiptPath),
  seal: readFileSync(RELEASED_SEAL.path),
  receipts: readFileSync(RELEASED_ZIP.path),
  longSeal: await writeZip([{ name: 'SHA256SUMS', pieces: ['x'.repeat(2 ** 21)] }]),
  certificate: '%PDF-1.4\n/URI (https://accounts.example/check?contract=0x12)',
  lease: '%PDF-1.4\nThe lease',
  word: await writeZip([{ name: 'word/document.xml', pieces: ['Minutes'] }]),
};
type Name = keyof typeof CONTENTS;

async function sort(names: Name[], hasEvidence = false) {
  const files = names.map((name) => new File([CONTENTS[name]], name));
  const { evidence, chosen } = await sortDropped({ files, folders: [] }, hasEvidence);
  return [evidence?.name, chosen?.name];
}

test.each<Name>(['receipt', 'seal', 'receipts', 'longSeal'])(
  'a %s is told from the file in any order',
  async (name) => {
    expect(await sort([name, 'lease'])).toEqual([name, 'lease']);
    expect(await sort(['word', name])).toEqual([name, 'word']);
  },
);

test('a certificate never takes the place of a receipt or of the file that came with it', async () => {
  expect(await sort(['certificate', 'lease', 'receipt'])).toEqual(['receipt', 'lease']);
  expect(await sort(['certificate', 'lease'], true)).toEqual([undefined, 'lease']);
  expect(await sort(['certificate', 'lease'])).toEqual(['certificate', 'lease']);
  expect(await sort(['certificate'], true)).toEqual([undefined, 'certificate']);
});

test('two of a kind are refused', async () => {
  await expect(sort(['lease', 'word', 'receipt'])).rejects.toThrow('2 items to check');
  await expect(sort(['seal', 'receipt'])).rejects.toThrow('2 receipts');
});
