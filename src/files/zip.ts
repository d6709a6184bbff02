// Unpacks a zip that came from outside. The sizes that a zip states can be false, so only real bytes are counted.
import { Inflate } from 'fflate';
import { concatenate } from './concatenate.ts';
import { listZip, ZipError, type PackedEntry } from './zip-directory.ts';

export { ZipError };

export interface ZipEntry {
  /** As the zip spells it. It may hold ".." or be repeated, so it must never be used as a path on disk. */
  name: string;
  bytes: Uint8Array;
}

export interface ZipOptions {
  /** Counts every entry, wanted or not. */
  maxEntries: number;
  /** For all the wanted entries together. */
  maxUnpackedBytes: number;
  /** Entries that are not wanted are never unpacked. */
  isWanted?: (name: string) => boolean;
}

const STORED = 0;
const DEFLATED = 8;

/** The limit is checked after each slice. Deflate expands data 1,000 times at most, so it is overshot by 8 MB at most. */
const SLICE_BYTES = 8192;
/** A sound stream gives output at least every 64 KiB. One that stays silent for longer only wastes time. */
const MAX_BYTES_WITHOUT_OUTPUT = 128 * 1024;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5 || bytes[2] === 7);
}

function inflate(packed: Uint8Array, maxBytes: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let length = 0;
  let bytesWithoutOutput = 0;
  const inflater = new Inflate((piece) => {
    pieces.push(piece);
    length += piece.length;
    bytesWithoutOutput = piece.length > 0 ? 0 : bytesWithoutOutput + SLICE_BYTES;
  });
  for (let start = 0; start < packed.length; start += SLICE_BYTES) {
    const end = start + SLICE_BYTES;
    try {
      inflater.push(packed.subarray(start, end), end >= packed.length);
    } catch {
      throw new ZipError('damaged');
    }
    if (length > maxBytes) throw new ZipError('too-large');
    if (bytesWithoutOutput > MAX_BYTES_WITHOUT_OUTPUT) throw new ZipError('damaged');
  }
  return concatenate(pieces);
}

function unpack({ isEncrypted, method, packed }: PackedEntry, maxBytes: number): Uint8Array {
  if (isEncrypted) throw new ZipError('encrypted');
  if (method === DEFLATED) return inflate(packed, maxBytes);
  if (method !== STORED) throw new ZipError('unsupported');
  if (packed.length > maxBytes) throw new ZipError('too-large');
  // A copy, because a view would take the whole zip along when it is sent from a worker.
  return new Uint8Array(packed);
}

/** Yields the files of a zip in its own order, without its folders. It throws nothing but a `ZipError`. */
export function* readZip(zip: Uint8Array, options: ZipOptions): Generator<ZipEntry> {
  const { maxEntries, maxUnpackedBytes, isWanted = () => true } = options;
  let bytesLeft = maxUnpackedBytes;
  for (const entry of listZip(zip, maxEntries)) {
    if (entry.name.endsWith('/') || !isWanted(entry.name)) continue;
    const bytes = unpack(entry, bytesLeft);
    bytesLeft -= bytes.length;
    yield { name: entry.name, bytes };
  }
}
