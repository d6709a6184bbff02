import { mergeHistory, type Imported } from './history-file.ts';
import { inWorker } from '../readers/worker/in-worker.ts';
import type { JobContext } from '../readers/worker/run-job.ts';
import workerUrl from './parser-worker.ts?worker&url';
import type { readHistory } from './read-history.ts';

const readHistoryInWorker = inWorker<typeof readHistory>(workerUrl, 'Checking each signature');

/** Throws if `importHistory` would refuse the file. It stores nothing. */
export async function checkHistory(ownerPublicKey: string, file: Blob): Promise<void> {
  await readHistoryInWorker({ file, ownerPublicKey });
}

/** Stores nothing unless the whole file is sound. Once storing has begun, Cancel no longer stops it. */
export async function importHistory(ownerPublicKey: string, file: Blob, context?: JobContext): Promise<Imported> {
  const history = await readHistoryInWorker({ file, ownerPublicKey }, context);
  context?.step?.('Saving');
  return mergeHistory(history);
}
