import { readSync } from 'node:fs';

/** Reads until the buffer is full or the file ends, and returns what was read. */
export function readInto(buffer: Buffer<ArrayBuffer>, descriptor: number): Buffer<ArrayBuffer> {
  let length = 0;
  while (length < buffer.length) {
    const bytesRead = readSync(descriptor, buffer, length, buffer.length - length, null);
    if (bytesRead === 0) break;
    length += bytesRead;
  }
  return buffer.subarray(0, length);
}
