import { createSHA256 } from 'hash-wasm';

export interface Digest {
  dataHash: string;
  size: number;
}
/** `filesDone` counts a large file in fractions. A file that cannot be read is null. */
export type HashMessage = { filesDone: number } | { digests: (Digest | null)[] };

/** Up to here the browser's own digest is used. It is the faster, but it cannot stream. */
const NATIVE_LIMIT = 64 * 1024 * 1024;
const CHUNK = 4 * 1024 * 1024;
/** Files up to here are read side by side, since most of their time goes on opening them. */
const SMALL = 1024 * 1024;

const tell = (message: HashMessage): void => postMessage(message);

async function hashAtOnce(file: Blob): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await file.arrayBuffer()));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

async function hashInChunks(file: Blob, filesBefore: number): Promise<string> {
  const hasher = await createSHA256();
  const read = (at: number): Promise<ArrayBuffer> => file.slice(at, at + CHUNK).arrayBuffer();
  // The next chunk is read while this one is hashed.
  for (let at = 0, ahead = read(0); at < file.size; at += CHUNK) {
    const chunk = await ahead;
    ahead = read(at + CHUNK);
    hasher.update(new Uint8Array(chunk));
    tell({ filesDone: filesBefore + (at + chunk.byteLength) / file.size });
  }
  return hasher.digest('hex');
}

async function digestAll(files: (Blob | null)[]): Promise<(Digest | null)[]> {
  const digests: Promise<Digest | null>[] = [];
  for (const [index, file] of files.entries()) {
    const size = file?.size ?? 0;
    const hashing = file && (size <= NATIVE_LIMIT ? hashAtOnce(file) : hashInChunks(file, index));
    const digest = Promise.resolve(hashing?.then((dataHash) => ({ dataHash, size })).catch(() => null) ?? null);
    digests.push(digest);
    if (size > SMALL) await digest;
  }
  return Promise.all(digests);
}

addEventListener('message', ({ data }: MessageEvent<(Blob | null)[]>) => {
  void digestAll(data).then((digests) => tell({ digests }));
});
