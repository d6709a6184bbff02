import { MAX_FILE_BYTES, VaultError } from '../vault/format.ts';
import { MAX_BACKUP_ZIP_BYTES } from './limits.ts';
import { formatOf } from './picture/format.ts';
import { openPicture, type OpenedPicture } from './picture/open-picture.ts';
import { readBytes } from './read-bytes.ts';
import { isZip } from './zip/zip.ts';

export interface FileToOpen {
  file: Blob;
  /** Whether the user has agreed to the memory that a very large picture takes. */
  allowHugePicture: boolean;
}

export type FileContent = { picture: OpenedPicture } | { bytes: Uint8Array };

/** Only recover.html says this. The dashboard gives a PDF to the worker that has the PDF library. */
const PDF_ADVICE =
  'This is a PDF, which cannot be read here. Open it, take a screenshot of its QR code and use that picture. Or copy its text and paste that.';
const EMPTY = 'This file is empty. Its download may have failed: look for another copy.';

/** Checks a file's kind and size, and brings its content into memory. */
export async function openFile({ file, allowHugePicture }: FileToOpen): Promise<FileContent> {
  const format = await formatOf(file);
  if (format === 'PDF') throw new VaultError('not-recovery-file', PDF_ADVICE);
  if (format) return { picture: await openPicture(file, format, allowHugePicture) };
  if (file.size === 0) throw new VaultError('not-recovery-file', EMPTY);
  const maxBytes = isZip(await readBytes(file.slice(0, 4))) ? MAX_BACKUP_ZIP_BYTES : MAX_FILE_BYTES;
  if (file.size > maxBytes) throw new VaultError('too-large');
  return { bytes: await readBytes(file) };
}
