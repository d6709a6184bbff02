import { mergeHistory, type Imported } from './history-file.ts';
import { parseInWorker } from '../readers/worker/parse-in-worker.ts';
import type { JobContext } from '../readers/worker/run-job.ts';

/** Stores nothing unless the whole file is sound. Once storing has begun, Cancel no longer stops it. */
export async function importHistory(ownerPublicKey: string, file: Blob, context?: JobContext): Promise<Imported> {
  const history = await parseInWorker('history', { file, ownerPublicKey }, context);
  context?.step?.('Saving');
  return mergeHistory(history);
}
