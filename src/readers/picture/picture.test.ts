import fc from 'fast-check';
import { encodeQR } from 'qr';
import { expect, test, vi } from 'vitest';
import { pageOfCodes, finderPatterns, greyOf, photoOf, releasedSheet } from '../../../test/support/photo.ts';
import { chooseFile } from '../../../test/support/read-record.ts';
import { outcomeOf, SEED, withTeam } from '../../../test/support/vectors.ts';
import { recordText } from '../../vault/format.ts';
import { printedKitText } from '../../recovery/paper/kit.ts';
import { isCrowded } from './crowding.ts';
import { dimensionsOf } from './dimensions.ts';
import { findCodes } from './find-codes.ts';
import { formatOf } from './format.ts';
import { drawn } from './grey.ts';

const page = greyOf(releasedSheet.png());
const printed = releasedSheet.vault().record;
const find = (picture) => findCodes(picture, () => undefined);

test('a released sheet is read folded in four, crumpled, skewed, shaded and mirrored', async () => {
  const shot = { degrees: 110, fold: -0.1, crumple: 0.001, tilt: 0.15, shade: 0.5, mirrored: true };
  const found = await find(photoOf(page, { width: 1200, fill: 0.85, ...shot }));
  expect(JSON.parse(found.codes?.[0] ?? '{}')).toEqual(printed);
});

test('a foreign code beside the sheet’s is passed over, and named when it is alone', async () => {
  const [ours, foreign] = [recordText(printed, 0), 'https://example.com'].map((text) => encodeQR(text, 'raw'));
  const picture = (left) =>
    drawn(900, 500, (x, y) =>
      (x < 500 ? left[(y / 3) | 0]?.[(x / 3) | 0] : foreign[y >> 3]?.[(x - 600) >> 3]) ? 0 : 255,
    );
  expect(await find(picture(ours))).toEqual({ codes: [recordText(printed, 0)] });
  expect(await find(picture([]))).toEqual({ problem: 'foreign' });
});

test('a code with too much of it gone is told from no code at all', async () => {
  const code = encodeQR(recordText(printed, 0).slice(0, 250), 'raw');
  const blotted = drawn(210, 210, (x, y) =>
    Math.hypot(x - 110, y - 110) > 70 && code[(y / 3) | 0]?.[(x / 3) | 0] ? 0 : 255,
  );
  expect(await find(blotted)).toEqual({ problem: 'unreadable' });
  expect(await find(drawn(500, 200, (x, y) => page.data[(y + 60) * page.width + x]))).toEqual({ problem: 'no-code' });
  expect(await find(drawn(1, 1, () => 0))).toEqual({ problem: 'no-code' });
});

const bytes = (...parts: (string | number[])[]) =>
  Uint8Array.from(parts.flatMap((part) => (typeof part === 'string' ? [...Buffer.from(part, 'latin1')] : part)));
const big = (value: number, length: number) =>
  Array.from({ length }, (_, at) => (value >> (8 * (length - 1 - at))) & 255);
const little = (value: number, length: number) => big(value, length).reverse();
const ispe = (width, height) => [...bytes(big(20, 4), 'ispe\0\0\0\0', big(width, 4), big(height, 4))];
const frame = (width, height) => [...bytes('\xff\xc2\0\x11\x08', big(height, 2), big(width, 2))];

const gif = (screen: number[], image: number[]) =>
  bytes(
    'GIF89a',
    ...screen.map((side) => little(side, 2)),
    '\x80\0\0rgbrgb!\xfe\x02,,\0,\0\0\0\0',
    ...image.map((side) => little(side, 2)),
  );

const HEADERS = {
  PNG: (width, height) => bytes('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', big(width, 4), big(height, 4)),
  'JPEG with a thumbnail': (width, height) =>
    bytes('\xff\xd8\xff\xe1\0\x0b', frame(160, 120), '\xff', frame(width, height)),
  'lossy WebP': (width, height) => bytes('RIFF....WEBPVP8 ..........', little(width, 2), little(height, 2)),
  'lossless WebP': (width, height) => bytes('RIFF....WEBPVP8L..../', little(width - 1 + ((height - 1) << 14), 4)),
  'extended WebP': (width, height) => bytes('RIFF....WEBPVP8X........', little(width - 1, 3), little(height - 1, 3)),
  'JPEG with a marker that has no length': (width, height) => bytes('\xff\xd8\xff\xd0', frame(width, height)),
  GIF: (width, height) => gif([width, height], [1, 1]),
  'GIF whose frame is larger than its screen': (width, height) => gif([1, 1], [width, height]),
  BMP: (width, height) => bytes('BM....\0\0\0\0........', little(width, 4), little(-height, 4)),
  HEIC: (width, height) => bytes('\0\0\0\x18ftypheic', ispe(512, 512), ispe(width, height)),
};

// Node cannot unpack pictures, so a picture that passes every limit ends with this message.
const PASSED_THE_LIMITS = /cannot be opened/;

test.each(Object.entries(HEADERS))('a %s that is too large is refused from its header', async (name, header) => {
  vi.stubGlobal('confirm', () => false);
  const file = header(10_001, 10_000);
  expect(dimensionsOf((await formatOf(new Blob([file])))!, file.buffer)).toEqual([10_001, 10_000]);
  const megabyte = new Uint8Array(1e6);
  await expect(chooseFile(file, megabyte)).rejects.toThrow('more than 100 megapixels');
  const whenPadded = /JPEG|HEIC/.test(name) ? PASSED_THE_LIMITS : 'more than 40 megapixels';
  await expect(chooseFile(header(10_000, 10_000), megabyte)).rejects.toThrow(whenPadded);
  await expect(chooseFile(header(8001, 5000))).rejects.toThrow('more than 40 megapixels');
  await expect(chooseFile(header(8000, 5000))).rejects.toThrow(PASSED_THE_LIMITS);
});

test.each(Object.entries(HEADERS))(
  'a %s of up to 100 megapixels is opened if the user agrees',
  async (_name, header) => {
    const confirm = vi.fn(() => true);
    vi.stubGlobal('confirm', confirm);
    await expect(chooseFile(header(8000, 5000))).rejects.toThrow(PASSED_THE_LIMITS);
    await expect(chooseFile(header(10_001, 10_000))).rejects.toThrow('more than 100 megapixels');
    expect(confirm).not.toHaveBeenCalled();
    await expect(chooseFile(header(10_000, 10_000))).rejects.toThrow(PASSED_THE_LIMITS);
    expect(confirm).toHaveBeenCalledOnce();
  },
);

test.each([
  ['40 MB', [HEADERS.PNG(9, 9), new Uint8Array(40e6 - 24)], PASSED_THE_LIMITS],
  ['over 40 MB', [HEADERS.PNG(9, 9), new Uint8Array(40e6 - 23)], /larger than 40 MB\. Take the photo again/],
  ['a TIFF', ['II*\0'], /TIFF.*Save it as a JPEG or PNG/],
  ['the start of a JPEG', [bytes('\xff\xd8\xff\xe0')], /damaged or incomplete/],
])('%s gets its own message', async (_name, parts, message) => {
  await expect(chooseFile(...parts)).rejects.toThrow(message);
});

test('any bytes after the start of a header give one of our own errors', async () => {
  vi.stubGlobal('confirm', () => true);
  const starts = Object.values(HEADERS).map((header) => header(9, 9));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...starts),
      fc.nat(40),
      fc.uint8Array({ maxLength: 60 }),
      async (start, kept, rest) => {
        expect(await outcomeOf(chooseFile(start.subarray(0, kept), rest))).toMatch(/not-recovery-file|too-large/);
      },
    ),
    { seed: SEED, numRuns: 500 },
  );
});

test('any pixels give an answer', async () => {
  const side = fc.integer({ min: 1, max: 90 });
  await fc.assert(
    fc.asyncProperty(side, side, fc.uint8Array({ minLength: 1, maxLength: 60 }), async (width, height, tile) => {
      const picture = drawn(width, height, (x, y) => tile[(x * 3 + y * 7) % tile.length]);
      expect(await find(picture)).toEqual({ problem: 'no-code' });
    }),
    { seed: SEED, numRuns: 40 },
  );
});

test.each([
  ['flat', (paper) => paper],
  [
    'photographed with a fold',
    (paper) => photoOf(paper, { width: 1500, fill: 0.7, degrees: 80, fold: 0.08, shade: 0.4 }),
  ],
])('two kits in one picture both count, %s', async (_name, shoot) => {
  const texts = (await withTeam()).kits.slice(0, 2).map(printedKitText);
  const found = await find(shoot(pageOfCodes(texts)));
  expect(found.codes?.toSorted()).toEqual(texts.toSorted());
});

test('a picture that is tiled with finder patterns is kept from the library, and a sheet is not', async () => {
  for (const module of [1, 2, 3]) {
    const tiled = finderPatterns(1600, module);
    expect(isCrowded(tiled)).toBe(true);
    expect(isCrowded({ ...tiled, data: tiled.data.map((grey) => 255 - grey) })).toBe(true);
  }
  expect(isCrowded(page)).toBe(false);
  expect(await find(finderPatterns(1000, 2))).toHaveProperty('problem');
});
