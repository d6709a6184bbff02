import { readFileSync } from 'node:fs';
import { crc32, deflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { encodeQR } from 'qr';
import { blurred, drawn, greyAt, type Grey } from '../../src/readers/picture/grey.ts';

export function greyOf(png: Buffer): Grey {
  const { width, height, data } = PNG.sync.read(png);
  return drawn(width, height, (x, y) => data[(y * width + x) * 4 + 1]);
}

export function pngOf({ width, height, data }: Grey) {
  const png = { width, height, data: Buffer.from(data) } as PNG;
  return PNG.sync.write(png, { colorType: 0, inputColorType: 0, inputHasAlpha: false, deflateLevel: 1, filterType: 0 });
}

function uint32(value: number) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

export function pngChunk(name: string, content: Uint8Array) {
  const named = Buffer.concat([Buffer.from(name), content]);
  return Buffer.concat([uint32(content.length), named, uint32(crc32(named))]);
}

/** `rows` starts each row with its filter type. The image data is split over two chunks. */
export function pngOfRows(
  { width, height, bits, colourType = 0, interlace = 0 },
  rows: Uint8Array,
  extra: Buffer[] = [],
) {
  const packed = deflateSync(rows);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    pngChunk('IHDR', Buffer.concat([uint32(width), uint32(height), Buffer.of(bits, colourType, 0, 0, interlace)])),
    ...extra,
    pngChunk('IDAT', packed.subarray(0, 5)),
    pngChunk('IDAT', packed.subarray(5)),
    pngChunk('IEND', Buffer.of()),
  ]);
}

const released = (name: string) => readFileSync(new URL(`../released/${name}`, import.meta.url));

/** A sheet that the released dashboard printed to PDF: the page at 200 dpi, its text as pdftotext copies it, and its vault. */
export const releasedSheet = {
  png: () => released('sheet.png'),
  text: () => released('sheet.txt').toString(),
  vault: () => JSON.parse(released('sheet-vault.json').toString()),
};

/** A page with one QR code for each text, in a column. */
export function pageOfCodes(texts: string[]): Grey {
  const codes = texts.map((text) => encodeQR(text, 'raw', { border: 8 }));
  const side = Math.max(...codes.map(({ length }) => length));
  return drawn(side * 4, side * 4 * codes.length, (x, y) =>
    codes[Math.floor(y / 4 / side)][(y >> 2) % side]?.[x >> 2] ? 0 : 255,
  );
}

/** A square picture that is tiled with the ringed squares from a QR code's corners. */
export function finderPatterns(side: number, module: number): Grey {
  const fromCentre = (pixel: number) => Math.abs((Math.floor(pixel / module) % 8) - 3);
  return drawn(side, side, (x, y) => ([2, 4].includes(Math.max(fromCentre(x), fromCentre(y))) ? 255 : 0));
}

export interface Shot {
  /** Of the photo, whose height is three quarters of it. */
  width?: number;
  /** The length of the page as a part of the photo's width. */
  fill?: number;
  degrees?: number;
  mirrored?: boolean;
  /** How much nearer to the camera one end of the page is than its middle. */
  tilt?: number;
  /** How sharply the page bends at two creases, which cross inside the code. */
  fold?: number;
  /** The height of waves in the paper, as a part of its length. */
  crumple?: number;
  /** The part of the light that is lost in a shadow, whose edge crosses the code. */
  shade?: number;
  blur?: number;
  noise?: number;
}

/** A simulated photo of a page on a grained desk. The same shot always gives the same pixels. */
export function photoOf(page: Grey, shot: Shot): Grey {
  const { width = 2000, fill = 0.72, degrees = 0, tilt = 0, fold = 0, crumple = 0, shade = 0, noise = 8 } = shot;
  const height = (width * 3) / 4;
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const seen = (pixelX: number, pixelY: number) => {
    const dx = ((pixelX - width / 2) / (width * fill)) * (shot.mirrored ? -1 : 1);
    const dy = (pixelY - height / 2) / (width * fill);
    const u = dx * cos + dy * sin;
    const v = dy * cos - dx * sin;
    const depth = 1 + tilt * (2 * v + u);
    const flatX = u / depth;
    const flatY = v / depth;
    const toCrease = Math.abs(flatY + 0.167);
    const toUpright = Math.abs(flatX + 0.04);
    const x = flatX + fold * (toCrease * (0.4 + flatX) + toUpright * 0.5) + crumple * Math.sin(flatY * 40 + flatX * 17);
    const y = flatY + fold * (toCrease + toUpright * 0.3 - 0.1) + crumple * Math.sin(flatX * 33 - flatY * 11);
    const pageX = x * page.height + page.width / 2;
    const pageY = (y + 0.5) * page.height;
    if (depth <= 0 || pageX < 0 || pageY < 0 || pageX > page.width || pageY > page.height) {
      return 90 + 25 * Math.sin(pixelY / 5 + 3 * Math.sin(pixelX / 90));
    }
    // Toner flakes off along a crease.
    const ink = fold && Math.min(toCrease, toUpright) < 0.0007 ? 170 : greyAt(page, pageX, pageY);
    const shadow = Math.min(Math.max((flatX + flatY + 0.2) * 60, 0), 1);
    return (
      (35 + ink * 0.75) *
      (1 - shade * shadow) *
      (1 - 0.3 * (dx * dx + dy * dy)) *
      (flatY < -0.167 ? 1 - Math.abs(fold) / 2 : 1)
    );
  };
  const sharp = drawn(width, height, (x, y) => (seen(x - 0.25, y - 0.25) + seen(x + 0.25, y + 0.25)) / 2);
  const { data } = shot.blur ? blurred(sharp, shot.blur) : sharp;
  let state = 1;
  return drawn(width, height, (x, y) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.min(Math.max(data[y * width + x] + (state / 2 ** 31 - 1) * noise, 0), 255);
  });
}
