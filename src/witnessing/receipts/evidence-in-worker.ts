import { inWorker } from '../../readers/worker/in-worker.ts';
import workerUrl from './parser-worker.ts?worker&url';
import type { readEvidence } from './read-evidence.ts';

export const readEvidenceInWorker = inWorker<typeof readEvidence>(workerUrl, 'Reading the receipt');
