import { formatOf } from '../readers/picture/format.ts';
import { readPlainRecord } from './read-plain-record.ts';
import type { RecordSource } from './recovery-file.ts';
import { askBeforeHugePicture } from './huge-picture.ts';
import { inWorker } from '../readers/worker/in-worker.ts';
import { READING_RECORD_LABEL, RECORD_DEADLINE_MS, type JobContext } from '../readers/worker/run-job.ts';
import parserWorkerUrl from './search/parser-worker.ts?worker&url';
import pdfWorkerUrl from './search/pdf-worker.ts?worker&url';
import type { searchFile } from './search/search-file.ts';
import type { searchPdf } from './search/search-pdf.ts';

const searchFileInWorker = inWorker<typeof searchFile>(parserWorkerUrl, READING_RECORD_LABEL, RECORD_DEADLINE_MS);
const searchPdfInWorker = inWorker<typeof searchPdf>(pdfWorkerUrl, 'Reading the PDF', RECORD_DEADLINE_MS);

/** Finds the records in a file, or in pasted text that is wrapped in a Blob. Every screen of the dashboard uses this. */
export async function readRecordSource(source: Blob, context?: JobContext): Promise<RecordSource> {
  const plain = await readPlainRecord(source);
  if (plain) return plain;
  if ((await formatOf(source)) === 'PDF') return searchPdfInWorker(source, context);
  return askBeforeHugePicture(source, (input) => searchFileInWorker(input, context));
}
