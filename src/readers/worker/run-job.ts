// The page's side of a job. The dashboard and recover.html share it, and differ only in how they start the worker.
import { fromSentError, UNREADABLE, type JobReply } from './messages.ts';

/** The part of `useTask`'s context that a job needs. */
export interface JobContext {
  signal?: AbortSignal;
  step?: (label: string, total?: number) => (done: number) => void;
}

/** The time for one step of a job. Every job has a limited number of steps, so every job ends. */
export const STEP_DEADLINE_MS = 10_000;
/** The time for all the steps of finding a record, of which a PDF or a picture can have hundreds. */
export const RECORD_DEADLINE_MS = 120_000;
/** Loading has more time, because it depends on the network and not on the file. */
export const LOAD_DEADLINE_MS = 60_000;

export const READING_RECORD_LABEL = 'Reading. A photo can take a few seconds';

const NOT_LOADED =
  'The part that reads such files could not be loaded. Check your connection, reload the page and try again.';
const TOO_SLOW = `Reading this file was stopped, because it made no progress for ${STEP_DEADLINE_MS / 1000} seconds. It may be damaged or too complex. Try another copy, or a smaller one.`;
const TOO_LONG =
  'Reading this file was stopped, because it took too long. Try a smaller one, or a screenshot of the QR code.';

/** Browsers call a cancellation "AbortError". It needs a message, since the field still shows the unread file's name. */
function cancelled(): Error {
  return new DOMException('Reading was cancelled. Choose the file again, or another one.', 'AbortError');
}

/** Shows the label at once, and returns a function that shows each count that the worker reports. */
function startProgressBar(label: string, step: JobContext['step']): (count: { done: number; total: number }) => void {
  step?.(label);
  let showDone: ((done: number) => void) | undefined;
  return ({ done, total }) => {
    showDone ??= step?.(label, total);
    showDone?.(done);
  };
}

function start(startWorker: () => Worker): Worker {
  try {
    return startWorker();
  } catch {
    throw new Error(NOT_LOADED);
  }
}

/** Runs one job in a worker of its own. The worker is always ended afterwards, which frees all that it has read. */
export async function runJob(
  startWorker: () => Worker,
  input: unknown,
  label: string,
  { signal, step }: JobContext,
  overallDeadlineMs?: number,
): Promise<unknown> {
  if (signal?.aborted) throw cancelled();
  const showProgress = startProgressBar(label, step);
  const worker = start(startWorker);
  let deadline: ReturnType<typeof setTimeout> | undefined;
  let overallDeadline: ReturnType<typeof setTimeout> | undefined;
  let cancel = (): void => undefined;
  try {
    return await new Promise((resolve, reject) => {
      let hasLoaded = false;
      let partialResult: unknown;
      const fail = (error: Error): void => (partialResult === undefined ? reject(error) : resolve(partialResult));
      deadline = setTimeout(() => reject(new Error(NOT_LOADED)), LOAD_DEADLINE_MS);
      cancel = () => reject(cancelled());
      signal?.addEventListener('abort', cancel);
      worker.addEventListener('error', () => fail(new Error(hasLoaded ? UNREADABLE : NOT_LOADED)));
      worker.addEventListener('messageerror', () => fail(new Error(UNREADABLE)));
      // pdf.js posts a message of its own as it loads, which has none of these types.
      worker.addEventListener('message', ({ data: reply }: MessageEvent<JobReply>) => {
        if (reply.type === 'result') resolve(reply.result);
        if (reply.type === 'failure') fail(fromSentError(reply.error));
        if (reply.type !== 'progress') return;
        if (overallDeadlineMs) overallDeadline ??= setTimeout(() => fail(new Error(TOO_LONG)), overallDeadlineMs);
        hasLoaded = true;
        partialResult = reply.partialResult ?? partialResult;
        clearTimeout(deadline);
        deadline = setTimeout(() => fail(new Error(TOO_SLOW)), STEP_DEADLINE_MS);
        if (reply.count) showProgress(reply.count);
      });
      worker.postMessage(input);
    });
  } finally {
    worker.terminate();
    clearTimeout(deadline);
    clearTimeout(overallDeadline);
    signal?.removeEventListener('abort', cancel);
  }
}
