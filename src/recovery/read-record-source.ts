import { formatOf } from '../readers/picture/format.ts';
import { readPlainRecord } from './read-plain-record.ts';
import type { RecordSource } from './recovery-file.ts';
import { askBeforeHugePicture } from './huge-picture.ts';
import { parseInWorker } from '../readers/worker/parse-in-worker.ts';
import type { JobContext } from '../readers/worker/run-job.ts';

/** Finds the records in a file, or in pasted text that is wrapped in a Blob. Every screen of the dashboard uses this. */
export async function readRecordSource(source: Blob, context?: JobContext): Promise<RecordSource> {
  const plain = await readPlainRecord(source);
  if (plain) return plain;
  if ((await formatOf(source)) === 'PDF') return parseInWorker('pdf', source, context);
  return askBeforeHugePicture(source, (input) => parseInWorker('record', input, context));
}
