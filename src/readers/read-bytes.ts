import { VaultError } from '../vault/format.ts';

export async function readBytes(file: Blob): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new VaultError('not-recovery-file', 'This file could not be read. It may have moved: choose it again.');
  }
}
