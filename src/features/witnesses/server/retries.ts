import { ApiError, isRetryable } from '../../../api/errors.ts';
import type { TaskContext } from '../../../ui/use-task.tsx';

/** Runs a request, and decides whether to run it again after a failure. */
export type Send = <Result>(request: () => Promise<Result>) => Promise<Result>;

export const sendOnce: Send = (request) => request();

const MINUTE_MS = 60_000;
const READ_RETRY_DELAYS_MS = [200, 500, 1300];

/** Resolves after the delay, or as soon as the signal is aborted. */
function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(wake, milliseconds);
    signal.addEventListener('abort', wake);
    function wake(): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', wake);
      resolve();
    }
  });
}

/**
 * Repeats a request for as long as the answer is 429. One 429 pauses every request that uses the returned function, for
 * as long as Retry-After says, or for a doubling delay where that header is absent. `onPause` is told when the pause
 * will end, and gets undefined once it has.
 */
export function retryOn429(signal: AbortSignal, onPause: (until: number | undefined) => void): Send {
  let pausedUntil = 0;
  return async (request) => {
    for (let tries = 0; ; tries++) {
      while (!signal.aborted && Date.now() < pausedUntil) {
        onPause(pausedUntil);
        await sleep(Math.min(pausedUntil - Date.now(), MINUTE_MS), signal);
        onPause(undefined);
      }
      signal.throwIfAborted();
      try {
        return await request();
      } catch (error) {
        if (!(error instanceof ApiError && error.failure === 'rate-limited')) throw error;
        const delay = error.retryAfter ?? Math.min(1000 * 2 ** tries, MINUTE_MS);
        pausedUntil = Math.max(pausedUntil, Date.now() + delay);
      }
    }
  };
}

/** Also repeats a request a few times after an outage, such as a 502. This is safe only for requests that read. */
export function retryReads(send: Send, signal: AbortSignal): Send {
  return async (request) => {
    for (const delay of READ_RETRY_DELAYS_MS) {
      try {
        return await send(request);
      } catch (error) {
        // A request that timed out has kept the admin waiting for half a minute already.
        const timedOut = error instanceof ApiError && error.failure === 'timeout';
        if (timedOut || !isRetryable(error)) throw error;
        await sleep(delay, signal);
      }
    }
    return send(request);
  };
}

export class RequestLimitReached extends Error {}

/** Throws `RequestLimitReached` in place of every request beyond the limit. */
export function limitRequests(send: Send, limit: number): Send {
  let sent = 0;
  return (request) => (++sent > limit ? Promise.reject(new RequestLimitReached()) : send(request));
}

/** For the requests of one task, whose progress bar then says when the server has asked for a pause. */
export function senderFor({ signal, explainDelay }: TaskContext): Send {
  return retryOn429(signal, (until) => {
    const time = until && new Date(until).toLocaleTimeString();
    explainDelay(time ? `Witnium asked for a pause. This goes on by itself at ${time}.` : undefined);
  });
}
