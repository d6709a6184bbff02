import { READING_RECORD, runJob, type JobContext } from '../parser/run-job.ts';
import { readPlainRecord } from '../recovery/read-plain-record.ts';
import type { RecordSource } from '../recovery/recovery-file.ts';
import { element } from './fields.ts';

// The build puts the worker's script in this element, so that the page stays one file.
const workerScript = element('#worker', HTMLScriptElement).text;
const workerUrl = URL.createObjectURL(new Blob([workerScript], { type: 'text/javascript' }));

/** Finds the records in a file or in pasted text, with the same limits and deadline as the dashboard. */
export async function readSource(source: Blob, context: JobContext): Promise<RecordSource> {
  const plain = await readPlainRecord(source);
  if (plain) return plain;
  // Chromium starts no module worker from a page on disk, so this is a classic one.
  const startWorker = (): Worker => new Worker(workerUrl);
  return (await runJob(startWorker, { job: 'record', input: source }, READING_RECORD, context)) as RecordSource;
}
