// Runs inside the hashing worker.
import { createSHA256 } from 'hash-wasm';
import { sha256Hex } from './sha256.ts';

export interface Digest {
  dataHash: string;
  size: number;
}

/** Why a file has no fingerprint. */
export interface ReadFailure {
  problem: 'unreadable' | 'changed-while-read' | 'needs-webassembly';
}

const MIB = 1024 * 1024;
/** Up to this size the browser's own digest is used. It is faster than WebAssembly, but it cannot stream. */
const NATIVE_LIMIT = 64 * MIB;
const CHUNK_BYTES = 4 * MIB;
/** This much of the start of a longer file is read again at the end. */
const RECHECKED_BYTES = 256 * 1024;

interface Reading extends Digest {
  /** The fingerprint of the first bytes, for a file that is long enough to change while it is read. */
  startHash?: string;
}

async function hashOfStart(bytes: ArrayBuffer): Promise<string | undefined> {
  return bytes.byteLength > RECHECKED_BYTES ? sha256Hex(new Uint8Array(bytes, 0, RECHECKED_BYTES)) : undefined;
}

async function readAtOnce(file: Blob): Promise<Reading> {
  const bytes = await file.arrayBuffer();
  return { dataHash: await sha256Hex(bytes), size: bytes.byteLength, startHash: await hashOfStart(bytes) };
}

async function readInChunks(file: Blob, onProgress: (fraction: number) => void): Promise<Reading | ReadFailure> {
  const hasher = await createSHA256().catch(() => null);
  if (!hasher) return { problem: 'needs-webassembly' };

  const readChunk = (offset: number): Promise<ArrayBuffer> => file.slice(offset, offset + CHUNK_BYTES).arrayBuffer();
  let nextChunk = readChunk(0);
  const startHash = await hashOfStart(await nextChunk);
  let size = 0;
  for (let offset = 0; offset < file.size; offset += CHUNK_BYTES) {
    const chunk = await nextChunk;
    // The next chunk is read while this one is hashed.
    nextChunk = readChunk(offset + CHUNK_BYTES);
    hasher.update(new Uint8Array(chunk));
    size += chunk.byteLength;
    onProgress(size / file.size);
  }
  return { dataHash: hasher.digest('hex'), size, startHash };
}

/**
 * Chromium refuses to read a file that changes. Firefox reads on, which would give the fingerprint of neither version.
 * A program that saves a file writes it from the start, so that is the part to look at again.
 */
async function changedWhileRead(file: Blob, { size, startHash }: Reading): Promise<boolean> {
  if (size !== file.size) return true;
  if (!startHash) return false;
  const startNow = await file.slice(0, RECHECKED_BYTES).arrayBuffer();
  return (await sha256Hex(startNow)) !== startHash;
}

export async function digestFile(file: Blob, onProgress: (fraction: number) => void): Promise<Digest | ReadFailure> {
  try {
    const reading = file.size <= NATIVE_LIMIT ? await readAtOnce(file) : await readInChunks(file, onProgress);
    if ('problem' in reading) return reading;
    if (await changedWhileRead(file, reading)) return { problem: 'changed-while-read' };
    return { dataHash: reading.dataHash, size: reading.size };
  } catch {
    return { problem: 'unreadable' };
  }
}
