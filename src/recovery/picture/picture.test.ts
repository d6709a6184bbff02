import { encodeQR } from 'qr';
import { expect, test } from 'vitest';
import { greyOf, photoOf, releasedSheet } from '../../../test/support/photo.ts';
import { recordText } from '../../vault/format.ts';
import { readRecoveryFile } from '../recovery-file.ts';
import { dimensionsOf } from './dimensions.ts';
import { findCode } from './find-code.ts';
import { formatOf } from './format.ts';
import { drawn } from './grey.ts';

const page = greyOf(releasedSheet.png());
const printed = releasedSheet.vault().record;
const find = (picture) => findCode(picture, (text) => text.includes('witnium-recovery'));

test('a released sheet is read folded in four, crumpled, skewed, shaded and mirrored', async () => {
  const shot = { degrees: 110, fold: -0.1, crumple: 0.001, tilt: 0.15, shade: 0.5, mirrored: true };
  const found = await find(photoOf(page, { width: 1200, fill: 0.85, ...shot }));
  expect(JSON.parse(found.text ?? '{}')).toEqual(printed);
});

test('a foreign code beside the sheet’s is passed over, and named when it is alone', async () => {
  const [ours, foreign] = [recordText(printed, 0), 'https://example.com'].map((text) => encodeQR(text, 'raw'));
  const picture = (left) =>
    drawn(900, 500, (x, y) =>
      (x < 500 ? left[(y / 3) | 0]?.[(x / 3) | 0] : foreign[y >> 3]?.[(x - 600) >> 3]) ? 0 : 255,
    );
  expect(await find(picture(ours))).toEqual({ text: recordText(printed, 0) });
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

const HEADERS = {
  PNG: (width, height) => bytes('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', big(width, 4), big(height, 4)),
  'JPEG with a thumbnail': (width, height) =>
    bytes('\xff\xd8\xff\xe1\0\x0b', frame(160, 120), '\xff', frame(width, height)),
  'lossy WebP': (width, height) => bytes('RIFF....WEBPVP8 ..........', little(width, 2), little(height, 2)),
  'lossless WebP': (width, height) => bytes('RIFF....WEBPVP8L..../', little(width - 1 + ((height - 1) << 14), 4)),
  'extended WebP': (width, height) => bytes('RIFF....WEBPVP8X........', little(width - 1, 3), little(height - 1, 3)),
  GIF: (width, height) => bytes('GIF89a', little(width, 2), little(height, 2)),
  BMP: (width, height) => bytes('BM....\0\0\0\0........', little(width, 4), little(-height, 4)),
  HEIC: (width, height) => bytes('\0\0\0\x18ftypheic', ispe(512, 512), ispe(width, height)),
};

test.each(Object.entries(HEADERS))('a %s of over 100 megapixels is refused from its header', async (_name, header) => {
  const file = header(10_001, 10_000);
  expect(dimensionsOf(formatOf(file)!, file.buffer)).toEqual([10_001, 10_000]);
  await expect(readRecoveryFile(new Blob([file]))).rejects.toThrow('more than 100 megapixels');
  // At the limit it goes on to be opened, which a header alone cannot be.
  await expect(readRecoveryFile(new Blob([header(10_000, 10_000)]))).rejects.toThrow('cannot be opened');
});

test.each([
  ['40 MB', [HEADERS.PNG(9, 9), new Uint8Array(40e6 - 24)], /cannot be opened/],
  ['over 40 MB', [HEADERS.PNG(9, 9), new Uint8Array(40e6 - 23)], /larger than 40 MB\. Take the photo again/],
  ['a large PDF', ['%PDF-1.7', new Uint8Array(2e6)], /PDF.*take a screenshot/],
  ['a TIFF', ['II*\0'], /TIFF.*Save it as a JPEG or PNG/],
  ['the start of a JPEG', [bytes('\xff\xd8\xff\xe0')], /damaged or incomplete/],
])('%s gets its own message', async (_name, parts, message) => {
  await expect(readRecoveryFile(new Blob(parts))).rejects.toThrow(message);
});
