// Finds a record in anything but a PDF. The work depends on the file, so this runs only in a worker.
import { decodeFile } from '../files/file-text.ts';
import { isZip } from '../files/zip.ts';
import { MAX_FILE_BYTES, VaultError } from '../vault/format.ts';
import { formatOf } from './picture/format.ts';
import { readPicture } from './picture/read-picture.ts';
import { readBytes } from './read-bytes.ts';
import type { RecordSource } from './recovery-file.ts';
import { findRecord, findRecordsInCodes } from './wrapped/find-record.ts';
import { findRecordInZip } from './wrapped/zipped.ts';

/** Only recover.html says this. The dashboard gives a PDF to the worker that has the PDF library. */
const PDF_ADVICE =
  'This is a PDF, which cannot be read here. Open it, take a screenshot of its QR code and use that picture. Or copy its text and paste that.';
const EMPTY = 'This file is empty. Its download may have failed: look for another copy.';

export async function searchFile(file: Blob, onProgress: () => void): Promise<RecordSource> {
  const format = await formatOf(file);
  if (format === 'PDF') throw new VaultError('not-recovery-file', PDF_ADVICE);
  if (format) return { ...findRecordsInCodes(await readPicture(file, format, onProgress)), from: 'picture' };

  if (file.size === 0) throw new VaultError('not-recovery-file', EMPTY);
  if (file.size > MAX_FILE_BYTES) throw new VaultError('too-large');
  const bytes = await readBytes(file);
  const found = isZip(bytes) ? await findRecordInZip(bytes) : await findRecord(decodeFile(bytes));
  return { ...found, from: 'text' };
}
