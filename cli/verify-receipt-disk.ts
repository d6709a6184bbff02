// Reads what is to be checked from the disk. A folder is walked without knowing the list, so no name in a list is
// ever opened.
import { createHash, subtle } from 'node:crypto';
import { closeSync, constants, createReadStream, fstatSync, openSync, readdirSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { RECOGNISABLE_BYTES, recogniseEvidence } from '../src/witnessing/receipts/recognise-evidence.ts';
import { MAX_EVIDENCE_BYTES } from '../src/witnessing/receipts/size-limit.ts';
import type { FileSubject, FolderEntry, FolderSubject } from '../src/witnessing/verdicts/subject.ts';
import { kindWhenChecking } from '../src/witnessing/folders/file-kinds.ts';
import { readInto } from './read-into.ts';

/** The size of Node's thread pool, which computes the digests. */
const PARALLEL_DIGESTS = 4;
/** A file up to this size is digested on the thread pool. A larger one is hashed in pieces on the main thread. */
const BUFFER_BYTES = 16 * 1024 * 1024;
/** If a file is swapped for a link or a pipe after the walk, opening it must neither follow the link nor wait. */
const OPEN_FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;

interface Location {
  /** Relative to the folder, with U+FFFD for bytes that are not UTF-8. */
  path: string;
  /** Kept as bytes, because a name that is not UTF-8 could not be opened by its text. */
  onDisk: Buffer;
}

function walk(root: string): { files: Location[]; unread: FolderEntry[] } {
  const files: Location[] = [];
  const unread: FolderEntry[] = [];
  const folders: Location[] = [];

  function list(folder: Location): void {
    for (const entry of readdirSync(folder.onDisk, { withFileTypes: true, encoding: 'buffer' as BufferEncoding })) {
      const name = Buffer.from(entry.name);
      const path = folder.path ? `${folder.path}/${name.toString()}` : name.toString();
      const location = { path, onDisk: Buffer.concat([folder.onDisk, Buffer.from('/'), name]) };
      const kind = kindWhenChecking(entry.isDirectory() ? `${path}/` : path);
      if (kind !== 'ordinary') unread.push({ kind, path });
      else if (entry.isSymbolicLink()) unread.push({ kind: 'link', path });
      else if (entry.isDirectory()) folders.push(location);
      else if (entry.isFile()) files.push(location);
      else unread.push({ kind: 'special', path });
    }
  }

  list({ path: '', onDisk: Buffer.from(root) });
  for (let folder = folders.pop(); folder; folder = folders.pop()) {
    try {
      list(folder);
    } catch {
      unread.push({ kind: 'unreadable', path: folder.path });
    }
  }
  return { files, unread };
}

/** Reading is synchronous because, for small files, Node's asynchronous calls cost more than the hashing does. */
async function sha256OfFile(onDisk: Buffer, buffer: Buffer<ArrayBuffer>): Promise<string> {
  const descriptor = openSync(onDisk, OPEN_FLAGS);
  try {
    if (!fstatSync(descriptor).isFile()) throw new Error('It is no longer a file.');
    let piece = readInto(buffer, descriptor);
    if (piece.length < buffer.length) return Buffer.from(await subtle.digest('SHA-256', piece)).toString('hex');
    const hash = createHash('sha256');
    for (; piece.length > 0; piece = readInto(buffer, descriptor)) hash.update(piece);
    return hash.digest('hex');
  } finally {
    closeSync(descriptor);
  }
}

async function readEntries(root: string): Promise<FolderEntry[]> {
  const { files, unread } = walk(root);
  const entries = [...unread];
  async function hashRemainingFiles(): Promise<void> {
    const buffer = Buffer.allocUnsafeSlow(BUFFER_BYTES);
    for (let file = files.pop(); file; file = files.pop()) {
      const { path, onDisk } = file;
      const dataHash = await sha256OfFile(onDisk, buffer).catch(() => undefined);
      entries.push(dataHash ? { kind: 'file', path, dataHash } : { kind: 'unreadable', path });
    }
  }
  await Promise.all(Array.from({ length: PARALLEL_DIGESTS }, hashRemainingFiles));
  return entries;
}

/** As a stream, so that a file named on the command line may also be a pipe, such as /dev/stdin. */
async function readOneFile(path: string): Promise<FileSubject> {
  const hash = createHash('sha256');
  let firstChunk: Buffer | undefined;
  for await (const chunk of createReadStream(path, { highWaterMark: RECOGNISABLE_BYTES })) {
    firstChunk ??= chunk;
    hash.update(chunk);
  }
  const looksLike = firstChunk && recogniseEvidence(firstChunk);
  return { kind: 'file', name: basename(path), dataHash: hash.digest('hex'), looksLike };
}

export async function readFileOrFolder(path: string): Promise<FileSubject | FolderSubject> {
  if (!statSync(path).isDirectory()) return readOneFile(path);
  // Reading blocks the process, so it ends before the server is asked. A request would otherwise time out meanwhile.
  const entries = await readEntries(path);
  return { kind: 'folder', name: basename(resolve(path)), entries: Promise.resolve(entries) };
}

/** Returns null for a file that is too large. A pipe has no size, so it is read to one byte beyond the limit. */
export async function readEvidenceFile(path: string): Promise<Buffer<ArrayBuffer> | null> {
  const descriptor = openSync(path, 'r');
  try {
    if (fstatSync(descriptor).size > MAX_EVIDENCE_BYTES) return null;
    // Only the part that is filled takes memory.
    const bytes = readInto(Buffer.allocUnsafeSlow(MAX_EVIDENCE_BYTES + 1), descriptor);
    return bytes.length > MAX_EVIDENCE_BYTES ? null : bytes;
  } finally {
    closeSync(descriptor);
  }
}
