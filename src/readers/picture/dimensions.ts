// Reads a picture's size from its header, so that a small file cannot make the browser unpack gigabytes.
import type { Format } from './format.ts';

type Dimensions = [width: number, height: number];

const LITTLE_ENDIAN = true;

function letters(file: DataView, offset: number, length: number): string {
  return String.fromCharCode(...Array.from({ length }, (_, index) => file.getUint8(offset + index)));
}

function pngDimensions(file: DataView): Dimensions {
  return letters(file, 12, 4) === 'IHDR' ? [file.getUint32(16), file.getUint32(20)] : [0, 0];
}

/** The markers from C0 to CF start a frame, except for three that define tables or are reserved. */
function startsJpegFrame(marker: number): boolean {
  return marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
}

/** Whole segments are stepped over, since the EXIF one holds a thumbnail with dimensions of its own. */
function jpegDimensions(file: DataView): Dimensions {
  let offset = 2;
  for (;;) {
    const marker = file.getUint8(offset) === 0xff ? file.getUint8(offset + 1) : 0xff;
    if (startsJpegFrame(marker)) return [file.getUint16(offset + 7), file.getUint16(offset + 5)];
    const isPadding = marker === 0xff || marker === 0;
    // Decoders pass over these markers, which have no length. Reading one here would let a false frame hide the real one.
    const hasNoLength = marker === 1 || (marker >= 0xd0 && marker <= 0xd9);
    offset += isPadding || hasNoLength ? 1 : 2 + file.getUint16(offset + 2);
  }
}

function webpDimensions(file: DataView): Dimensions {
  const chunk = letters(file, 12, 4);
  if (chunk === 'VP8X') {
    const uint24 = (offset: number): number => file.getUint32(offset - 1, LITTLE_ENDIAN) >>> 8;
    return [uint24(24) + 1, uint24(27) + 1];
  }
  // The lossless and the lossy form both have 14 bits for each side.
  if (chunk === 'VP8L') {
    const bits = file.getUint32(21, LITTLE_ENDIAN);
    return [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1];
  }
  return [file.getUint16(26, LITTLE_ENDIAN) & 0x3fff, file.getUint16(28, LITTLE_ENDIAN) & 0x3fff];
}

/** Browsers enlarge a GIF to fit its first frame, so the size in its header is not enough. */
function gifDimensions(file: DataView): Dimensions {
  const uint16 = (offset: number): number => file.getUint16(offset, LITTLE_ENDIAN);
  const flags = file.getUint8(10);
  const paletteBytes = flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0;
  let offset = 13 + paletteBytes;
  while (letters(file, offset, 1) === '!') {
    // An extension is a label, and then blocks that each start with their length. An empty block ends it.
    offset += 2;
    while (file.getUint8(offset) > 0) offset += 1 + file.getUint8(offset);
    offset++;
  }
  if (letters(file, offset, 1) !== ',') return [0, 0];
  const frameRight = uint16(offset + 1) + uint16(offset + 5);
  const frameBottom = uint16(offset + 3) + uint16(offset + 7);
  return [Math.max(uint16(6), frameRight), Math.max(uint16(8), frameBottom)];
}

/** The height is negative where the rows are stored from the top down. */
function bmpDimensions(file: DataView): Dimensions {
  return [file.getInt32(18, LITTLE_ENDIAN), Math.abs(file.getInt32(22, LITTLE_ENDIAN))];
}

/** The whole picture, its tiles and its thumbnail each have an "ispe" box of 20 bytes near the start. */
function heifDimensions(file: DataView): Dimensions {
  let largest: Dimensions = [0, 0];
  for (let offset = 0; offset < Math.min(file.byteLength - 19, 2 ** 18); offset++) {
    if (file.getUint32(offset) !== 20 || letters(file, offset + 4, 4) !== 'ispe') continue;
    const width = file.getUint32(offset + 12);
    const height = file.getUint32(offset + 16);
    if (width * height > largest[0] * largest[1]) largest = [width, height];
  }
  return largest;
}

const READERS: Partial<Record<Format, (file: DataView) => Dimensions>> = {
  PNG: pngDimensions,
  JPEG: jpegDimensions,
  WebP: webpDimensions,
  GIF: gifDimensions,
  BMP: bmpDimensions,
  AVIF: heifDimensions,
  HEIC: heifDimensions,
};

/** Undefined where the header is damaged, or the format is one that browsers do not open. */
export function dimensionsOf(format: Format, bytes: ArrayBuffer): Dimensions | undefined {
  try {
    const dimensions = READERS[format]?.(new DataView(bytes));
    return dimensions?.every((side) => side > 0) ? dimensions : undefined;
  } catch {
    // The file ends inside its header.
    return undefined;
  }
}
