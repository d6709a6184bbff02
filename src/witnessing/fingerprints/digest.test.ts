import { createHash, randomBytes } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { digestFile } from './digest.ts';

const MIB = 2 ** 20;
const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');
const digest = (file: Blob) => digestFile(file, () => undefined);

/** Reads what is on disk now, as Firefox does. `onRead` runs after each read. */
function liveFile(disk: Buffer, onRead = () => {}, start = 0, end = disk.length): Blob {
  return {
    size: end - start,
    slice: (from: number, to: number) => liveFile(disk, onRead, Math.min(from, end), Math.min(to, end)),
    async arrayBuffer() {
      const { buffer } = new Uint8Array(disk.subarray(start, end));
      onRead();
      return buffer;
    },
  } as Blob;
}

test.each([0, 1, MIB, 64 * MIB + 1])('a file of %i bytes gets its SHA-256', async (size) => {
  const disk = Buffer.alloc(size, randomBytes(1001));
  expect(await digest(liveFile(disk))).toEqual({ dataHash: sha256(disk), size });
});

test.each([MIB, 64 * MIB + 1])('a file of %i bytes that is rewritten while it is read gets none', async (size) => {
  const disk = Buffer.alloc(size);
  function rewrite() {
    disk[0] = 1;
    disk[size - 1] = 1;
  }
  expect(await digest(liveFile(disk, rewrite))).toEqual({ problem: 'changed-while-read' });
});

test('a file that was cut short after it was picked gets none', async () => {
  expect(await digest(liveFile(Buffer.alloc(10), undefined, 0, 20))).toEqual({ problem: 'changed-while-read' });
});

test('without WebAssembly a large file names that cause, and a small one is read', async () => {
  vi.stubGlobal('WebAssembly', undefined);
  expect(await digest(liveFile(Buffer.alloc(65 * MIB)))).toEqual({ problem: 'needs-webassembly' });
  expect(await digest(new Blob(['abc']))).toEqual({ dataHash: sha256(Buffer.from('abc')), size: 3 });
});
