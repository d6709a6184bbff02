import { startWorker } from '../../readers/worker/start-worker.ts';
import type { Digest, ReadFailure } from './digest.ts';
import type { HashMessage } from './hash-worker.ts';
import hashWorkerUrl from './hash-worker.ts?worker&url';

const idleWorkers = new Set<Worker>();

function newWorker(): Worker {
  const worker = startWorker(hashWorkerUrl);
  worker.addEventListener('error', () => idleWorkers.delete(worker));
  return worker;
}

/** Starts a worker ahead of the first file. */
export function prepareHashing(): void {
  if (idleWorkers.size === 0) idleWorkers.add(newWorker());
}

/** Frees the memory of all idle workers but one, which is kept for the next file. */
export function endSpareWorkers(): void {
  for (const worker of [...idleWorkers].slice(1)) {
    worker.terminate();
    idleWorkers.delete(worker);
  }
}

/** Hashes the files in an idle worker, or else in a new one. */
export function digestInWorker(
  files: Blob[],
  signal: AbortSignal,
  onFraction?: (fraction: number) => void,
): Promise<(Digest | ReadFailure)[]> {
  signal.throwIfAborted();
  const [worker = newWorker()] = idleWorkers;
  idleWorkers.delete(worker);
  const listeners = new AbortController();
  const untilDone = { signal: listeners.signal };

  return new Promise<(Digest | ReadFailure)[]>((resolve, reject) => {
    function fail(message: string): void {
      worker.terminate();
      reject(new Error(message));
    }
    function receive({ data }: MessageEvent<HashMessage>): void {
      if ('fraction' in data) return onFraction?.(data.fraction);
      idleWorkers.add(worker);
      resolve(data.results);
    }
    signal.addEventListener('abort', () => fail('Cancelled.'), untilDone);
    worker.addEventListener(
      'error',
      () => fail('The part that reads files could not be loaded. Reload the page.'),
      untilDone,
    );
    worker.addEventListener('message', receive, untilDone);
    worker.postMessage(files);
  }).finally(() => listeners.abort());
}
