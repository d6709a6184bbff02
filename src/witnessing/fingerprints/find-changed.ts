import { digestFiles } from './hash-file.ts';

interface HashedFile {
  file: Blob;
  dataHash: string;
}

const FILES_PER_READ = 50;
const READS_AT_ONCE = 2;

/** Chromium refuses any read of a file that was modified after it was picked. Other browsers read what is there now. */
const refusesModifiedFiles = (): boolean => 'userAgentData' in navigator;

/** Reads no more than the first piece. */
async function canOpen(blob: Blob): Promise<boolean> {
  const reader = blob.stream().getReader();
  try {
    await reader.read();
    await reader.cancel();
    return true;
  } catch {
    return false;
  }
}

/**
 * Before Chromium gives the first byte of a joined Blob, it looks at the modification time of every file in it. That is
 * several times quicker than opening each file, which is therefore done only to find out which one has changed.
 */
async function modifiedAmong<Hashed extends HashedFile>(files: Hashed[]): Promise<Hashed[]> {
  const blobs = files.map(({ file }) => file);
  // Joining leaves out an empty file, so it would not be looked at.
  const canBeJoined = blobs.every(({ size }) => size > 0);
  if (canBeJoined && (await canOpen(new Blob(blobs)))) return [];
  const opens = await Promise.all(blobs.map(canOpen));
  return files.filter((_, index) => !opens[index]);
}

/** Those of the files that were changed, moved or deleted after they were hashed. */
export async function findChangedFiles<Hashed extends HashedFile>(
  files: Hashed[],
  onProgress: (filesDone: number) => void,
  signal: AbortSignal,
): Promise<Hashed[]> {
  if (!refusesModifiedFiles()) {
    const digests = await digestFiles(
      files.map(({ file }) => file),
      onProgress,
      signal,
    );
    const hashesNow = digests.map((digest) => ('problem' in digest ? null : digest.dataHash));
    return files.filter(({ dataHash }, index) => dataHash !== hashesNow[index]);
  }

  const changed = new Set<Hashed>();
  const waiting = [...files];
  let done = 0;
  async function probeGroups(): Promise<void> {
    while (waiting.length > 0) {
      signal.throwIfAborted();
      const group = waiting.splice(0, FILES_PER_READ);
      for (const file of await modifiedAmong(group)) changed.add(file);
      done += group.length;
      if (done < files.length) onProgress(done);
    }
  }
  await Promise.all(Array.from({ length: READS_AT_ONCE }, probeGroups));
  return files.filter((file) => changed.has(file));
}
