import { ApiError } from '../../../api/errors.ts';
import type { TaskContext } from '../../../ui/use-task.tsx';

/** Sends a request, and sends it again for as long as the answer is 429. */
export type Send = <Result>(request: () => Promise<Result>) => Promise<Result>;

export const sendOnce: Send = (request) => request();

const MINUTE = 60_000;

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

/** One 429 holds back every request of the same job, for as long as the server says. `onWait` hears until when. */
export function retryOn429(signal: AbortSignal, onWait: (until: number | undefined) => void): Send {
  let until = 0;
  return async (request) => {
    for (let tries = 0; ; tries++) {
      while (!signal.aborted && Date.now() < until) {
        onWait(until);
        await sleep(Math.min(until - Date.now(), MINUTE), signal);
        onWait(undefined);
      }
      signal.throwIfAborted();
      try {
        return await request();
      } catch (error) {
        if (!(error instanceof ApiError && error.failure === 'rate-limited')) throw error;
        until = Math.max(until, Date.now() + (error.retryAfter ?? Math.min(1000 * 2 ** tries, MINUTE)));
      }
    }
  };
}

/** For the requests of one task, whose progress bar then says when the server has asked for a pause. */
export function senderFor({ signal, explainDelay }: TaskContext): Send {
  return retryOn429(signal, (until) => {
    const time = until && new Date(until).toLocaleTimeString();
    explainDelay(time ? `Witnium asked for a pause. This goes on by itself at ${time}.` : undefined);
  });
}
