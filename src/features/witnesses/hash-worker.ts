import { createSHA256 } from 'hash-wasm';

export type HashMessage = { bytesDone: number } | { hash: string } | { failed: true };

/** Up to here the browser's own digest is used. It is the faster, but it cannot stream. */
const NATIVE_LIMIT = 64 * 1024 * 1024;
const CHUNK = 4 * 1024 * 1024;

const tell = (message: HashMessage): void => postMessage(message);

async function hashAtOnce(file: Blob): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await file.arrayBuffer()));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

async function hashInChunks(file: Blob): Promise<string> {
  const hasher = await createSHA256();
  const read = (at: number): Promise<ArrayBuffer> => file.slice(at, at + CHUNK).arrayBuffer();
  // The next chunk is read while this one is hashed.
  for (let at = 0, ahead = read(0); at < file.size; at += CHUNK) {
    const chunk = await ahead;
    ahead = read(at + CHUNK);
    hasher.update(new Uint8Array(chunk));
    tell({ bytesDone: at + chunk.byteLength });
  }
  return hasher.digest('hex');
}

addEventListener('message', ({ data: file }: MessageEvent<Blob>) => {
  (file.size <= NATIVE_LIMIT ? hashAtOnce(file) : hashInChunks(file)).then(
    (hash) => tell({ hash }),
    () => tell({ failed: true }),
  );
});
