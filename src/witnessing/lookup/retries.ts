import { ApiError, isRetryable, retryOn429, type Send } from '../../api/errors.ts';
import type { TaskContext } from '../../lib/task.ts';
import { wait } from '../../lib/wait.ts';

export type { Send };

export const sendOnce: Send = (request) => request();

/** The waits before each look for a witness that the server may need a moment to finish or to list. */
export const CATCH_UP_DELAYS_MS = [0, 500, 1000, 2000];

const READ_RETRY_DELAYS_MS = [200, 500, 1300];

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
        await wait(delay, signal);
      }
    }
    return send(request);
  };
}

export class RequestLimitReached extends Error {}

/** Throws `RequestLimitReached` in place of every request beyond the limit, which may change on the way. */
export function limitRequests(send: Send, limit: () => number): Send {
  let sent = 0;
  return (request) => (++sent > limit() ? Promise.reject(new RequestLimitReached()) : send(request));
}

/** For the requests of one task, whose progress bar then says when the server has asked for a pause. */
export function senderFor({ signal, explainDelay }: TaskContext): Send {
  function onPause(until: number | undefined): void {
    const time = until && new Date(until).toLocaleTimeString();
    explainDelay(time ? `Witnium asked for a pause. This goes on by itself at ${time}.` : undefined);
  }
  return retryOn429({ signal, onPause });
}
