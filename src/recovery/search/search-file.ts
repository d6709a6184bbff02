// Finds a record in anything but a PDF. The work depends on the file, so this runs only in a worker.
import { decodeFile } from '../../readers/text/file-text.ts';
import { isZip } from '../../readers/zip/zip.ts';
import { openFile, type FileContent, type FileToOpen } from '../../readers/open-file.ts';
import { readPicture } from '../../readers/picture/read-picture.ts';
import type { RecordSource } from '../recovery-file.ts';
import { findRecord, findRecordsInCodes } from './find-record.ts';
import { findRecordInZip } from './zipped.ts';

export async function searchContent(content: FileContent, onProgress: () => void): Promise<RecordSource> {
  if ('picture' in content) {
    return { ...findRecordsInCodes(await readPicture(content.picture, onProgress)), from: 'picture' };
  }
  const { bytes } = content;
  const found = isZip(bytes) ? await findRecordInZip(bytes) : await findRecord(decodeFile(bytes));
  return { ...found, from: 'text' };
}

export async function searchFile(input: FileToOpen, onProgress: () => void): Promise<RecordSource> {
  const content = await openFile(input);
  // Unpacking a large picture can take seconds, so the search gets a deadline of its own.
  onProgress();
  return searchContent(content, onProgress);
}
