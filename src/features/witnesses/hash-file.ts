import type { HashMessage } from './hash-worker.ts';
// oxlint-disable-next-line import/default -- Vite supplies it for this suffix
import workerUrl from './hash-worker.ts?worker&url';

declare const trustedTypes:
  | {
      createPolicy: (
        name: string,
        rules: { createScriptURL: () => string },
      ) => { createScriptURL: (input: string) => string };
    }
  | undefined;

/** The page's only Trusted Types policy. It ignores its input, so it can never vouch for another script. */
const trustedUrl =
  typeof trustedTypes === 'undefined'
    ? workerUrl
    : trustedTypes.createPolicy('hash-worker', { createScriptURL: () => workerUrl }).createScriptURL('');

let idle: Worker | undefined;

function newWorker(): Worker {
  const worker = new Worker(trustedUrl, { type: 'module' });
  worker.addEventListener('error', () => {
    if (idle === worker) idle = undefined;
  });
  return worker;
}

/** Starts a worker ahead of the first file. */
export function prepareHashing(): void {
  idle ??= newWorker();
}

/** The file's SHA-256 in hex, worked out off the main thread. The file goes nowhere else. */
export function hashFile(file: Blob, onProgress: (bytesDone: number) => void, cancel: AbortSignal): Promise<string> {
  const worker = idle ?? newWorker();
  idle = undefined;
  const finished = new AbortController();
  const { signal } = finished;
  return new Promise<string>((resolve, reject) => {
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
        if ('bytesDone' in data) return onProgress(data.bytesDone);
        if ('failed' in data)
          return fail('This file could not be read. It may be a folder, or have moved or changed: choose it again.');
        idle?.terminate();
        idle = worker;
        resolve(data.hash);
      },
      { signal },
    );
    worker.postMessage(file);
  }).finally(() => finished.abort());
}
