import { Zip, ZipPassThrough } from 'fflate';
import { wait } from './wait.ts';
import { timeSlices } from './time-slices.ts';

export interface EntryToZip {
  name: string;
  /** A long text comes in pieces, so that the page can respond between them. */
  pieces: Iterable<string | Uint8Array>;
}

/** Making one Blob from tens of thousands of chunks blocks the page, so they are gathered into smaller Blobs first. */
const CHUNKS_PER_BLOB = 300;

/** Without this, the `unzip` command takes names for those of MS-DOS, and garbles their accents. */
const UNIX_FILE = { os: 3, attrs: 0o100644 * 2 ** 16 };

/**
 * fflate puts each entry's size after its data, and says so in the entry's own header but not in the zip's directory.
 * 7-Zip calls that a "Headers Error". fflate shifts `flag` left by one into both places, so this sets bit 3 in each.
 */
const SIZE_FOLLOWS_DATA = { flag: 0b100 };

/** Entries are stored without compression, which would cost more time than these small files are worth. */
export async function writeZip(entries: Iterable<EntryToZip>): Promise<Blob> {
  const blobs: Blob[] = [];
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk, isLast) => {
    if (error) throw error;
    chunks.push(chunk as Uint8Array<ArrayBuffer>);
    if (isLast || chunks.length === CHUNKS_PER_BLOB) blobs.push(new Blob(chunks.splice(0)));
  });

  const encoder = new TextEncoder();
  const yieldIfDue = timeSlices();
  for (const { name, pieces } of entries) {
    const entry = Object.assign(new ZipPassThrough(name), UNIX_FILE, SIZE_FOLLOWS_DATA);
    zip.add(entry);
    for (const piece of pieces) {
      entry.push(typeof piece === 'string' ? encoder.encode(piece) : piece);
      await yieldIfDue();
    }
    entry.push(new Uint8Array(), true);
  }
  // Each of the last two steps takes long for a large zip, so each gets a task of its own.
  await wait(0);
  zip.end();
  await wait(0);
  return new Blob(blobs, { type: 'application/zip' });
}
