// Finds a record in anything but a PDF. The work depends on the file, so this runs only in a worker.
import { decodeFile } from '../../readers/text/file-text.ts';
import { isZip } from '../../readers/zip/zip.ts';
import { openFile, type FileContent, type FileToOpen } from '../../readers/open-file.ts';
import { readPicture } from '../../readers/picture/read-picture.ts';
import { readBytes } from '../../readers/read-bytes.ts';
import { isVaultError, MAX_FILE_BYTES, VaultError } from '../../vault/format.ts';
import type { RecordSource } from '../recovery-file.ts';
import { findRecord, findRecordsInCodes } from './find-record.ts';
import { adviceOnMail } from './out-of-reach.ts';
import { findRecordInZip } from './zipped.ts';

export async function searchContent(content: FileContent, onProgress: () => void): Promise<RecordSource> {
  if ('picture' in content) {
    return { ...findRecordsInCodes(await readPicture(content.picture, onProgress)), from: 'picture' };
  }
  const { bytes } = content;
  if (isZip(bytes)) return { ...(await findRecordInZip(bytes)), from: 'text' };
  const text = decodeFile(bytes);
  return { ...(await findRecord(text)), advice: adviceOnMail(text), from: 'text' };
}

/** A mail with a scan attached is often over the limit, and its size is then not the thing to tell the admin. */
async function explainLargeMail(file: Blob, error: unknown): Promise<never> {
  if (!isVaultError(error, 'too-large')) throw error;
  const advice = adviceOnMail(decodeFile(await readBytes(file.slice(0, MAX_FILE_BYTES))));
  throw advice ? new VaultError('not-recovery-file', advice) : error;
}

export async function searchFile(input: FileToOpen, onProgress: () => void): Promise<RecordSource> {
  const content = await openFile(input).catch((error: unknown) => explainLargeMail(input.file, error));
  // Unpacking a large picture can take seconds, so the search gets a deadline of its own.
  onProgress();
  return searchContent(content, onProgress);
}
