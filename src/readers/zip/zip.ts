// Unpacks a zip that came from outside. The sizes that a zip states can be false, so only real bytes are counted.
import { concatenate } from '../concatenate.ts';
import { inflateInPieces } from '../inflate.ts';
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

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5 || bytes[2] === 7);
}

function inflate(packed: Uint8Array, maxBytes: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let length = 0;
  try {
    for (const piece of inflateInPieces(packed)) {
      pieces.push(piece);
      length += piece.length;
      if (length > maxBytes) break;
    }
  } catch {
    throw new ZipError('damaged');
  }
  if (length > maxBytes) throw new ZipError('too-large');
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
