import { crc32, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { greyOf, releasedSheet } from '../../../test/support/photo.ts';
import { SEED } from '../../../test/support/vectors.ts';
import { readRecordSource } from '../../parser/read-record-source.ts';
import { isGreyPng, readGreyPng } from './grey-png.ts';

function uint32(value: number) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(name: string, content: Uint8Array) {
  const named = Buffer.concat([Buffer.from(name), content]);
  return Buffer.concat([uint32(content.length), named, uint32(crc32(named))]);
}

/** `rows` starts each row with its filter type. The image data is split over two chunks. */
function pngFile({ width, height, bits, colourType = 0, interlace = 0 }, rows: Uint8Array, extra: Buffer[] = []) {
  const packed = deflateSync(rows);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.concat([uint32(width), uint32(height), Buffer.of(bits, colourType, 0, 0, interlace)])),
    ...extra,
    chunk('IDAT', packed.subarray(0, 5)),
    chunk('IDAT', packed.subarray(5)),
    chunk('IEND', Buffer.of()),
  ]);
}

test('every depth, filter, palette and transparency gives the brightness that pngjs reads', () => {
  const side = fc.integer({ min: 1, max: 12 });
  const shape = fc.record({
    width: side,
    height: side,
    bits: fc.constantFrom(1, 2, 4, 8),
    colourType: fc.constantFrom(0, 3),
  });
  const noise = fc.uint8Array({ minLength: 768, maxLength: 768 });
  fc.assert(
    fc.property(shape, noise, fc.boolean(), (header, bytes, hasTransparency) => {
      const rowLength = 1 + Math.ceil((header.width * header.bits) / 8);
      const rows = bytes.slice(0, rowLength * header.height).map((byte, at) => (at % rowLength ? byte : byte % 5));
      const hasPalette = header.colourType === 3;
      const extra = hasPalette ? [chunk('PLTE', bytes.subarray(0, 3 << header.bits))] : [];
      if (hasTransparency) extra.push(chunk('tRNS', hasPalette ? bytes.subarray(0, 2) : Buffer.of(0, 0)));
      const file = pngFile(header, rows, extra);

      const rgba = PNG.sync.read(file).data;
      const { data } = readGreyPng(file);
      expect(data).toHaveLength(header.width * header.height);
      const errors = Array.from(data, (brightness, pixel) => {
        const [red, green, blue, alpha] = rgba.subarray(4 * pixel);
        return Math.abs(brightness - (255 - (alpha / 255) * (255 - (red + 2 * green + blue) / 4)));
      });
      expect(Math.max(...errors)).toBeLessThanOrEqual(1);
    }),
    { seed: SEED, numRuns: 300 },
  );
});

test.each([{ colourType: 2 }, { bits: 16 }, { interlace: 1 }, { width: 70_000 }])(
  'a PNG with %j is left to the browser',
  (difference) => {
    expect(isGreyPng(pngFile({ width: 9, height: 9, bits: 8, ...difference }, Buffer.of()))).toBe(false);
  },
);

test('a black-and-white A3 scan at 600 dpi opens, and half of its file is called incomplete', async () => {
  const sheet = greyOf(releasedSheet.png());
  const [width, height] = [7016, 9921];
  const rowLength = 1 + width / 8;
  const rows = Buffer.alloc(rowLength * height, 255);
  // The A4 sheet lies in the top left corner, at its real size.
  const scale = sheet.height / 7016;
  for (let y = 0; y < height; y++) {
    rows[y * rowLength] = 0;
    const rowStart = Math.floor(y * scale) * sheet.width;
    for (let x = 0; y < 7016 && x * scale < sheet.width; x++) {
      if (sheet.data[rowStart + Math.floor(x * scale)] < 128) rows[y * rowLength + 1 + (x >> 3)] ^= 128 >> (x & 7);
    }
  }
  const scan = pngFile({ width, height, bits: 1 }, rows);
  expect(scan.length).toBeLessThan(1e6);
  expect((await readRecordSource(new Blob([scan]))).json).toEqual(releasedSheet.vault().record);
  await expect(readRecordSource(new Blob([scan.subarray(0, scan.length / 2)]))).rejects.toThrow(
    'damaged or incomplete',
  );
}, 60_000);
