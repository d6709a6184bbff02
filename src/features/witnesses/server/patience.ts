import { ApiError } from '../../../api/errors.ts';

/** Sends a request, and sends it again for as long as the answer is 429. */
export type Ask = <Result>(request: () => Promise<Result>) => Promise<Result>;

export const askOnce: Ask = (request) => request();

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
export function patiently(signal: AbortSignal, onWait: (until: number | undefined) => void): Ask {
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

/** As many as a browser sends to one host at once over HTTP/1.1. */
export const LANES = 6;

/** Works through the items, a few at a time, until they end or `stopped` says so. A failure ends it too. */
export async function inLanes<Item>(
  items: Item[],
  work: (item: Item) => Promise<void>,
  stopped: () => boolean = () => false,
): Promise<void> {
  // Leaving a loop over a generator closes it, and so ends the other lanes.
  const queue = (function* () {
    yield* items;
  })();
  async function lane(): Promise<void> {
    for (const item of queue) {
      if (stopped()) return;
      await work(item);
    }
  }
  await Promise.all(Array.from({ length: LANES }, lane));
}
