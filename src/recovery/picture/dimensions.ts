import type { Format } from './format.ts';

type Dimensions = [width: number, height: number];

function ofJpeg(file: DataView): Dimensions {
  // Segments are stepped over, since the EXIF one holds a thumbnail with dimensions of its own.
  for (let at = 2; ;) {
    const marker = file.getUint8(at) === 0xff ? file.getUint8(at + 1) : 0xff;
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)) {
      return [file.getUint16(at + 7), file.getUint16(at + 5)];
    }
    at += marker === 0xff || marker === 0 ? 1 : 2 + file.getUint16(at + 2);
  }
}

function ofWebp(file: DataView): Dimensions {
  const variant = String.fromCharCode(file.getUint8(15));
  if (variant === 'X') return [(file.getUint32(23, true) >>> 8) + 1, (file.getUint32(26, true) >>> 8) + 1];
  if (variant !== 'L') return [file.getUint16(26, true) & 0x3fff, file.getUint16(28, true) & 0x3fff];
  const bits = file.getUint32(21, true);
  return [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1];
}

/** The whole picture, its tiles and its thumbnail each have an "ispe" box near the start. */
function ofHeif(file: DataView): Dimensions {
  let largest: Dimensions = [0, 0];
  for (let at = 0; at < Math.min(file.byteLength - 19, 2 ** 18); at++) {
    if (file.getUint32(at) !== 20 || file.getUint32(at + 4) !== 0x69737065) continue;
    const [width, height] = [file.getUint32(at + 12), file.getUint32(at + 16)];
    if (width * height > largest[0] * largest[1]) largest = [width, height];
  }
  return largest;
}

const READERS: Partial<Record<Format, (file: DataView) => Dimensions>> = {
  PNG: (file) => [file.getUint32(16), file.getUint32(20)],
  JPEG: ofJpeg,
  WebP: ofWebp,
  GIF: (file) => [file.getUint16(6, true), file.getUint16(8, true)],
  BMP: (file) => [file.getInt32(18, true), Math.abs(file.getInt32(22, true))],
  AVIF: ofHeif,
  HEIC: ofHeif,
};

/** What a picture's header says, so that a small file cannot make the browser unpack gigabytes. */
export function dimensionsOf(format: Format, bytes: ArrayBuffer): Dimensions | undefined {
  try {
    const dimensions = READERS[format]?.(new DataView(bytes));
    return dimensions?.every((side) => side > 0) ? dimensions : undefined;
  } catch {
    // The file ends inside its header.
    return undefined;
  }
}
