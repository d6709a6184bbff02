import { askBeforeHugePicture } from '../recovery/huge-picture.ts';
import { READING_RECORD_LABEL, RECORD_DEADLINE_MS, runJob, type JobContext } from '../readers/worker/run-job.ts';
import { openFile, type FileContent, type FileToOpen } from '../readers/open-file.ts';
import { readPlainRecord } from '../recovery/read-plain-record.ts';
import type { RecordSource } from '../recovery/recovery-file.ts';
import { element } from './fields.ts';

// The build puts the worker's script in this element, so that the page stays one file.
const workerScript = element('#worker', HTMLScriptElement).text;
const workerUrl = URL.createObjectURL(new Blob([workerScript], { type: 'text/javascript' }));

function search(input: FileToOpen | FileContent, context: JobContext): Promise<unknown> {
  // Chromium starts no module worker from a page on disk, so this is a classic one.
  return runJob(() => new Worker(workerUrl), input, READING_RECORD_LABEL, context, RECORD_DEADLINE_MS);
}

async function searchInWorker(input: FileToOpen, context: JobContext): Promise<RecordSource> {
  const found = await search(input, context);
  if (found) return found as RecordSource;
  // The worker cannot read files in this browser, so the page opens the file and the worker searches its content.
  return (await search(await openFile(input), context)) as RecordSource;
}

/** Finds the records in a file or in pasted text, with the same limits and deadline as the dashboard. */
export async function readSource(source: Blob, context: JobContext): Promise<RecordSource> {
  const plain = await readPlainRecord(source);
  if (plain) return plain;
  return askBeforeHugePicture(source, (input) => searchInWorker(input, context));
}
