import { startWorker } from '../start-worker.ts';
import type { Digest, HashMessage } from './hash-worker.ts';

let idle: Worker | undefined;

function newWorker(): Worker {
  const worker = startWorker('hash');
  worker.addEventListener('error', () => {
    if (idle === worker) idle = undefined;
  });
  return worker;
}

/** Starts a worker ahead of the first file. */
export function prepareHashing(): void {
  idle ??= newWorker();
}

export const UNREADABLE = 'This file could not be read. It may be a folder, or have moved or changed: choose it again.';
export const EMPTY =
  'This file is empty. All empty files have the same fingerprint, so a witness would say nothing about it.';

/** Handing a file to the worker costs the page a little, so they go over this many at a time. */
const GROUP = 16;

type Files = (Blob | null)[];
type OnProgress = (filesDone: number) => void;

function hashGroup(files: Files, onProgress: OnProgress, cancel: AbortSignal): Promise<(Digest | null)[]> {
  cancel.throwIfAborted();
  const worker = idle ?? newWorker();
  idle = undefined;
  const finished = new AbortController();
  const { signal } = finished;
  return new Promise<(Digest | null)[]>((resolve, reject) => {
    function fail(message: string): void {
      worker.terminate();
      reject(new Error(message));
    }
    cancel.addEventListener('abort', () => fail('Cancelled.'), { signal });
    worker.addEventListener('error', () => fail('The part that reads files could not be loaded. Reload the page.'), {
      signal,
    });
    worker.addEventListener(
      'message',
      ({ data }: MessageEvent<HashMessage>) => {
        if ('filesDone' in data) return onProgress(data.filesDone);
        idle?.terminate();
        idle = worker;
        resolve(data.digests);
      },
      { signal },
    );
    worker.postMessage(files);
  }).finally(() => finished.abort());
}

/** Each file's SHA-256 and size, worked out off the main thread; null where it cannot be read. Files go nowhere else. */
export async function hashFiles(files: Files, onProgress: OnProgress, cancel: AbortSignal): Promise<(Digest | null)[]> {
  const digests: (Digest | null)[] = [];
  for (let at = 0; at < files.length; at += GROUP) {
    onProgress(at);
    digests.push(...(await hashGroup(files.slice(at, at + GROUP), (done) => onProgress(at + done), cancel)));
  }
  return digests;
}
