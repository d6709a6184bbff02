import type { Digest, ReadFailure } from './digest.ts';
import { digestInWorker, endSpareWorkers } from './worker-pool.ts';

export type { Digest, ReadFailure };
export { prepareHashing } from './worker-pool.ts';

export const UNREADABLE = 'This file could not be read. It may be a folder, or have moved or changed: choose it again.';

const EXPLANATIONS: Record<ReadFailure['problem'], string> = {
  unreadable: UNREADABLE,
  'changed-while-read': 'This file changed while it was being read. Choose it again once nothing is writing to it.',
  'needs-webassembly':
    'This file is over 64 MiB, and reading it needs WebAssembly, which is switched off in this browser. Switch it on for this site, or use another browser.',
};

export function explainReadFailure({ problem }: ReadFailure): string {
  return EXPLANATIONS[problem];
}

/** In Chromium the first look at a file's size blocks the page briefly, so files are handed over this many at a time. */
const FILES_PER_MESSAGE = 16;
/** On a busy disk even those few take too long, so a group also ends after this time. */
const MAX_GROUP_MS = 20;
/** Larger files are read one at a time, so that several are never in memory together. */
const SMALL_FILE_BYTES = 1024 * 1024;
/** Opening files is most of the work, and the browser does that. More workers would only take more memory. */
const MAX_WORKERS = 2;

/**
 * Each file's SHA-256 and size, or why it has none. The work is done off the main thread, and the files go nowhere else.
 * `onProgress` hears how many are done, and counts a large file in fractions.
 */
export async function digestFiles(
  files: (Blob | null)[],
  onProgress: (filesDone: number) => void,
  signal: AbortSignal,
): Promise<(Digest | ReadFailure)[]> {
  const results = files.map((): Digest | ReadFailure => ({ problem: 'unreadable' }));
  const waiting = files.flatMap((file, index) => (file ? { file, index } : []));
  const large: typeof waiting = [];
  let done = files.length - waiting.length;

  async function digestGroup(group: typeof waiting): Promise<void> {
    const blobs = group.map(({ file }) => file);
    const digests = await digestInWorker(blobs, signal, (fraction) => onProgress(done + fraction));
    for (const [position, { index }] of group.entries())
      results[index] = digests[position] ?? { problem: 'unreadable' };
    done += group.length;
    if (done < files.length) onProgress(done);
  }

  function takeSmallFiles(): typeof waiting {
    const small: typeof waiting = [];
    const deadline = performance.now() + MAX_GROUP_MS;
    while (small.length < FILES_PER_MESSAGE) {
      const next = waiting.shift();
      if (!next) break;
      if (next.file.size > SMALL_FILE_BYTES) large.push(next);
      else small.push(next);
      if (performance.now() > deadline) break;
    }
    return small;
  }

  async function digestSmallFiles(): Promise<void> {
    while (waiting.length > 0) await digestGroup(takeSmallFiles());
  }

  try {
    const workers = Math.min(navigator.hardwareConcurrency || 1, MAX_WORKERS);
    await Promise.all(Array.from({ length: workers }, digestSmallFiles));
    for (const one of large) await digestGroup([one]);
    return results;
  } finally {
    waiting.length = 0;
    endSpareWorkers();
  }
}
