// A browser unpacks a whole picture at four bytes for each pixel, so a black-and-white A3 scan of 100 kB takes it over
// 300 MiB. This reads such a PNG row by row instead, and keeps only a shrunken copy. See https://www.w3.org/TR/png-3/.
import { inflateInPieces } from '../inflate.ts';
import type { Grey } from './grey.ts';
import { LONGEST_SIDE } from './pixels.ts';

const GREYSCALE = 0;
const PALETTE = 3;
/** The bytes of a pixel in the other colour types, at eight bits for each channel: RGB, grey with alpha, and RGBA. */
const CHANNELS: Record<number, number> = { 2: 3, 4: 2, 6: 4 };
const SIGNATURE_BYTES = 8;
/** A chunk has its length and its name before its content, and a checksum after it. */
const CHUNK_OVERHEAD_BYTES = 12;
const ZLIB_HEADER_BYTES = 2;
/** This limits the memory for one row, and the number of rows. */
const MAX_SIDE = 2 ** 16;
/** A large colour scan takes seconds, so progress is reported on the way to keep within the worker's deadline. */
const ROWS_PER_STEP = 1000;

interface Header {
  width: number;
  height: number;
  bitDepth: number;
  colourType: number;
  isInterlaced: boolean;
}

interface Chunks {
  palette: Uint8Array;
  transparency: Uint8Array;
  packedRows: Uint8Array;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

function readHeader(png: Uint8Array): Header {
  const view = viewOf(png);
  return {
    width: view.getUint32(16),
    height: view.getUint32(20),
    bitDepth: png[24] ?? 0,
    colourType: png[25] ?? 0,
    isInterlaced: png[28] !== 0,
  };
}

/** Whether `readPngInRows` can read it: a PNG that is not interlaced and has up to eight bits for each channel. */
export function canReadInRows(png: Uint8Array): boolean {
  const { width, height, bitDepth, colourType, isInterlaced } = readHeader(png);
  const pixelFitsInByte = [GREYSCALE, PALETTE].includes(colourType) && [1, 2, 4, 8].includes(bitDepth);
  const hasBytePerChannel = colourType in CHANNELS && bitDepth === 8;
  return (pixelFitsInByte || hasBytePerChannel) && !isInterlaced && Math.max(width, height) <= MAX_SIDE;
}

function readChunks(png: Uint8Array): Chunks {
  const view = viewOf(png);
  let palette: Uint8Array = new Uint8Array();
  let transparency: Uint8Array = new Uint8Array();
  const imageData = new Uint8Array(png.length);
  let imageDataLength = 0;
  for (let offset = SIGNATURE_BYTES; offset + CHUNK_OVERHEAD_BYTES <= png.length;) {
    const name = String.fromCharCode(...png.subarray(offset + 4, offset + 8));
    const content = png.subarray(offset + 8, offset + 8 + view.getUint32(offset));
    if (name === 'IEND') break;
    if (name === 'PLTE') palette = content;
    if (name === 'tRNS') transparency = content;
    if (name === 'IDAT') {
      imageData.set(content, imageDataLength);
      imageDataLength += content.length;
    }
    offset += CHUNK_OVERHEAD_BYTES + content.length;
  }
  return { palette, transparency, packedRows: imageData.subarray(ZLIB_HEADER_BYTES, imageDataLength) };
}

/** The brightness that each pixel value stands for. Transparent parts count as white paper. */
function brightnessTable({ bitDepth, colourType }: Header, { palette, transparency }: Chunks): Uint8Array {
  const valueCount = 2 ** bitDepth;
  return Uint8Array.from({ length: valueCount }, (_, value) => {
    if (colourType in CHANNELS) return value;
    // A greyscale picture can name one transparent value, whereas a palette gives each colour an opacity.
    if (colourType === GREYSCALE) return value === transparency[1] ? 255 : (255 * value) / (valueCount - 1);
    const [red = 0, green = 0, blue = 0] = palette.subarray(3 * value, 3 * value + 3);
    const opacity = (transparency[value] ?? 255) / 255;
    return 255 - opacity * (255 - (red + 2 * green + blue) / 4);
  });
}

/** A row stores each byte as its difference from a prediction. The row's filter type says how that is made. */
function predictByte(filterType: number, left: number, above: number, aboveLeft: number): number {
  if (filterType === 1) return left;
  if (filterType === 2) return above;
  if (filterType === 3) return (left + above) >> 1;
  // The Paeth filter takes the neighbour that is closest to this estimate.
  const estimate = left + above - aboveLeft;
  const leftError = Math.abs(estimate - left);
  const aboveError = Math.abs(estimate - above);
  const aboveLeftError = Math.abs(estimate - aboveLeft);
  if (leftError <= aboveError && leftError <= aboveLeftError) return left;
  return aboveError <= aboveLeftError ? above : aboveLeft;
}

/** Restores a row's bytes in place. Its first byte is the filter type. */
function undoFilter(row: Uint8Array, rowAbove: Uint8Array, channels: number): void {
  const filterType = row[0] ?? 0;
  if (filterType > 4) throw new RangeError('The PNG has an unknown filter type.');
  if (filterType === 0) return;
  for (let index = 1; index < row.length; index++) {
    // The first pixel has no neighbour on its left, which counts as zero.
    const left = index > channels ? (row[index - channels] ?? 0) : 0;
    const aboveLeft = index > channels ? (rowAbove[index - channels] ?? 0) : 0;
    row[index] = (row[index] ?? 0) + predictByte(filterType, left, rowAbove[index] ?? 0, aboveLeft);
  }
}

/** Yields the bytes of each row. They are overwritten for a later row, so they must be used at once. */
function* unpackRows(packedRows: Uint8Array, bytesPerRow: number, channels: number): Generator<Uint8Array> {
  let row = new Uint8Array(1 + bytesPerRow);
  let rowAbove = new Uint8Array(1 + bytesPerRow);
  let filled = 0;
  for (const piece of inflateInPieces(packedRows)) {
    for (let used = 0; used < piece.length;) {
      const part = piece.subarray(used, used + row.length - filled);
      row.set(part, filled);
      used += part.length;
      filled += part.length;
      if (filled < row.length) continue;
      undoFilter(row, rowAbove, channels);
      yield row.subarray(1);
      [row, rowAbove] = [rowAbove, row];
      filled = 0;
    }
  }
}

/** One byte of brightness for each pixel of a row that has several channels. */
function mergeChannels(row: Uint8Array, channels: number): Uint8Array {
  const merged = new Uint8Array(row.length / channels);
  for (let pixel = 0, from = 0; pixel < merged.length; pixel++, from += channels) {
    const first = row[from] ?? 0;
    const grey = channels >= 3 ? (first + 2 * (row[from + 1] ?? 0) + (row[from + 2] ?? 0)) >> 2 : first;
    const alpha = channels === 3 ? 255 : (row[from + channels - 1] ?? 0);
    merged[pixel] = alpha === 255 ? grey : 255 - (alpha * (255 - grey)) / 255;
  }
  return merged;
}

/** Adds the brightness of each run of `blockSide` pixels in a row to that block's sum. */
function addRow(sums: Uint32Array, row: Uint8Array, blockSide: number, bitDepth: number, table: Uint8Array): void {
  const mask = table.length - 1;
  let bitOffset = 0;
  for (let block = 0; block < sums.length; block++) {
    let sum = sums[block] ?? 0;
    for (let pixel = 0; pixel < blockSide; pixel++, bitOffset += bitDepth) {
      // The leftmost pixel of a byte is in its highest bits.
      const value = ((row[bitOffset >> 3] ?? 0) >> (8 - bitDepth - (bitOffset & 7))) & mask;
      sum += table[value] ?? 0;
    }
    sums[block] = sum;
  }
}

/** A copy that the QR library takes, in which each pixel is the mean of a square block. It throws if the PNG is damaged. */
export function readPngInRows(png: Uint8Array, onProgress?: () => void): Grey {
  const header = readHeader(png);
  const chunks = readChunks(png);
  const table = brightnessTable(header, chunks);
  const blockSide = Math.ceil(Math.max(header.width, header.height) / LONGEST_SIDE);
  const width = Math.floor(header.width / blockSide);
  const height = Math.floor(header.height / blockSide);
  const data = new Uint8Array(width * height);
  const sums = new Uint32Array(width);
  let rowsRead = 0;
  const channels = CHANNELS[header.colourType] ?? 1;
  const bytesPerRow = Math.ceil((header.width * header.bitDepth * channels) / 8);
  for (const row of unpackRows(chunks.packedRows, bytesPerRow, channels)) {
    addRow(sums, channels > 1 ? mergeChannels(row, channels) : row, blockSide, header.bitDepth, table);
    rowsRead++;
    if (rowsRead % ROWS_PER_STEP === 0) onProgress?.();
    if (rowsRead % blockSide !== 0) continue;
    const rowStart = (rowsRead / blockSide - 1) * width;
    for (let x = 0; x < width; x++) data[rowStart + x] = (sums[x] ?? 0) / (blockSide * blockSide);
    sums.fill(0);
    if (rowsRead === height * blockSide) return { width, height, data };
  }
  throw new RangeError('The PNG ends before its last row.');
}
