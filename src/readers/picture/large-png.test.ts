import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { greyOf, pngChunk, pngOfRows, releasedSheet } from '../../../test/support/photo.ts';
import { SEED } from '../../../test/support/vectors.ts';
import { readRecordSource } from '../../recovery/read-record-source.ts';
import { canReadInRows, readPngInRows } from './large-png.ts';

/** How far any pixel is from the brightness that pngjs reads. */
function largestError(file: Buffer) {
  const rgba = PNG.sync.read(file).data;
  const { data } = readPngInRows(file);
  expect(data).toHaveLength(rgba.length / 4);
  const errors = Array.from(data, (brightness, pixel) => {
    const [red, green, blue, alpha] = rgba.subarray(4 * pixel);
    return Math.abs(brightness - (255 - (alpha / 255) * (255 - (red + 2 * green + blue) / 4)));
  });
  return Math.max(...errors);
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
      const extra = hasPalette ? [pngChunk('PLTE', bytes.subarray(0, 3 << header.bits))] : [];
      if (hasTransparency) extra.push(pngChunk('tRNS', hasPalette ? bytes.subarray(0, 2) : Buffer.of(0, 0)));
      const file = pngOfRows(header, rows, extra);

      expect(largestError(file)).toBeLessThanOrEqual(1);
    }),
    { seed: SEED, numRuns: 300 },
  );
});

test.each([2, 4, 6] as const)('colour type %i gives the same brightness under every filter', (colorType) => {
  const picture = new PNG({ width: 7, height: 5 });
  picture.data = Buffer.from(fc.sample(fc.uint8Array({ minLength: 140, maxLength: 140 }), { seed: SEED })[0]);
  for (const filterType of [0, 1, 2, 3, 4]) {
    const file = PNG.sync.write(picture, { colorType, filterType });
    expect(canReadInRows(file)).toBe(true);
    // Mixing the channels and applying the alpha each round down.
    expect(largestError(file)).toBeLessThan(2);
  }
});

test.each([{ colourType: 2, bits: 16 }, { bits: 16 }, { interlace: 1 }, { width: 70_000 }])(
  'a PNG with %j is left to the browser',
  (difference) => {
    expect(canReadInRows(pngOfRows({ width: 9, height: 9, bits: 8, ...difference }, Buffer.of()))).toBe(false);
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
  const scan = pngOfRows({ width, height, bits: 1 }, rows);
  expect(scan.length).toBeLessThan(1e6);
  expect((await readRecordSource(new Blob([scan]))).json).toEqual(releasedSheet.vault().record);
  await expect(readRecordSource(new Blob([scan.subarray(0, scan.length / 2)]))).rejects.toThrow(
    'damaged or incomplete',
  );
}, 60_000);
