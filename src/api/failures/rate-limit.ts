import { wait } from '../../lib/wait.ts';
import { ApiError } from './api-error.ts';

/** Runs a request, and decides whether to run it again after a failure. */
export type Send = <Result>(request: () => Promise<Result>) => Promise<Result>;

const MINUTE_MS = 60_000;

interface Options {
  signal?: AbortSignal;
  /** Is told when a pause will end, and gets undefined once it has. */
  onPause?: (until: number | undefined) => void;
  /** For a caller that has no Cancel button. Beyond either limit, the 429 is thrown. */
  maxTries?: number;
  maxPauseMs?: number;
}

/**
 * Repeats a request for as long as the answer is 429. One 429 pauses every request that uses the returned function, for
 * as long as Retry-After says, or for a doubling delay where that header is absent.
 */
export function retryOn429({ signal, onPause, maxTries = Infinity, maxPauseMs = Infinity }: Options): Send {
  let pausedUntil = 0;
  return async (request) => {
    for (let tries = 1; ; tries++) {
      while (!signal?.aborted && Date.now() < pausedUntil) {
        onPause?.(pausedUntil);
        await wait(Math.min(pausedUntil - Date.now(), MINUTE_MS), signal);
        onPause?.(undefined);
      }
      signal?.throwIfAborted();
      try {
        return await request();
      } catch (error) {
        if (!(error instanceof ApiError && error.failure === 'rate-limited')) throw error;
        const delay = error.retryAfter ?? Math.min(1000 * 2 ** (tries - 1), MINUTE_MS);
        if (tries >= maxTries || delay > maxPauseMs) throw error;
        pausedUntil = Math.max(pausedUntil, Date.now() + delay);
      }
    }
  };
}
