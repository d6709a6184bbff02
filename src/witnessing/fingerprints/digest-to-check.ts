// Chromium makes the page wait for the disk the first time that it is asked for a file's size, or sends the file to a
// worker. For thousands of small files that takes over half as long as reading them, and a stream needs neither.
// Witnessing would gain nothing by this, because its later look for changed files asks for every size.
import { concatenate } from '../../readers/concatenate.ts';
import { digestFiles, type Digest, type ReadFailure } from './hash-file.ts';
import { sha256Hex } from './sha256.ts';

const SMALL_FILE_BYTES = 1024 * 1024;
const READS_AT_ONCE = 16;

/** Returns undefined as soon as the file turns out to be large. */
async function digestIfSmall(file: Blob): Promise<Digest | undefined> {
  const reader = file.stream().getReader();
  const pieces: Uint8Array[] = [];
  let size = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    pieces.push(piece.value);
    size += piece.value.length;
    if (size > SMALL_FILE_BYTES) return reader.cancel().then(() => undefined);
  }
  return { dataHash: await sha256Hex(concatenate(pieces)), size };
}

/** Like `digestFiles`, and quicker in Chromium, for a caller that never asks for the files' sizes. */
export async function digestToCheck(
  files: (Blob | null)[],
  onProgress: (filesDone: number) => void,
  signal: AbortSignal,
): Promise<(Digest | ReadFailure | undefined)[]> {
  const isChromium = 'userAgentData' in navigator;
  if (!isChromium) return digestFiles(files, onProgress, signal);

  const small = new Map<number, Digest>();
  const waiting = files.entries();
  async function digestSmallFiles(): Promise<void> {
    for (const [index, file] of waiting) {
      signal.throwIfAborted();
      const digest = file && (await digestIfSmall(file).catch(() => undefined));
      if (digest) small.set(index, digest);
      onProgress(small.size);
    }
  }
  await Promise.all(Array.from({ length: READS_AT_ONCE }, digestSmallFiles));

  // The workers take the large files, and find out what is wrong with any that failed.
  const others = files.filter((_, index) => !small.has(index));
  const otherDigests = (await digestFiles(others, (done) => onProgress(small.size + done), signal)).values();
  return files.map((_, index) => small.get(index) ?? otherDigests.next().value);
}
