import { digestFiles } from './hash-file.ts';

interface HashedFile {
  file: Blob;
  dataHash: string;
}

const FILES_PER_READ = 100;
const READS_AT_ONCE = 4;

/** Chromium refuses any read of a file that was modified after it was picked. Other browsers read what is there now. */
const refusesModifiedFiles = (): boolean => 'userAgentData' in navigator;

function canRead(blob: Blob): Promise<boolean> {
  return blob.arrayBuffer().then(
    () => true,
    () => false,
  );
}

/** An empty slice would not touch the disk, so an empty file is read as it is. */
const firstByte = (file: Blob): Blob => (file.size === 0 ? file : file.slice(0, 1));

/** One read of all their first bytes joined is much quicker than a read for each, and nearly always succeeds. */
async function unreadableAmong<Hashed extends HashedFile>(files: Hashed[]): Promise<Hashed[]> {
  const probes = files.map(({ file }) => firstByte(file));
  const canBeJoined = probes.every(({ size }) => size > 0);
  if (canBeJoined && (await canRead(new Blob(probes)))) return [];
  const readable = await Promise.all(probes.map(canRead));
  return files.filter((_, index) => !readable[index]);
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
      for (const file of await unreadableAmong(group)) changed.add(file);
      done += group.length;
      if (done < files.length) onProgress(done);
    }
  }
  await Promise.all(Array.from({ length: READS_AT_ONCE }, probeGroups));
  return files.filter((file) => changed.has(file));
}
