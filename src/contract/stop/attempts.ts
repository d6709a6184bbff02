import { ApiError, isRefusal } from '../../api/errors.ts';
import { wait } from '../../lib/wait.ts';
import { asError } from '../../lib/as-error.ts';
import type { ShownError } from '../../ui/field-error.ts';

export const RETRY_DELAY_MS = 500;
const LONGEST_RETRY_DELAY_MS = 20_000;
const MAX_TRIES_EACH = 3;
/** After this many failures in a row the route is probably down, and going on would only keep the admin waiting. */
const MAX_FAILURES_IN_A_ROW = 6;
/** If the stop is still running after this long, a route that was down is tried again. */
const ROUTE_DOWN_MS = 20_000;

function delayAfter(error: ShownError): number {
  const askedFor = error instanceof ApiError ? error.retryAfter : undefined;
  return Math.min(askedFor ?? RETRY_DELAY_MS, LONGEST_RETRY_DELAY_MS);
}

/** Limits how often a stop tries to end each session, or to revoke each key, so that the stop always ends. */
export class Attempts {
  readonly #triesLeft = new Map<string, number>();
  readonly #lastErrors = new Map<string, ShownError>();
  #failuresInARow = 0;
  #lastFailureAt = 0;
  #nextDelay = 0;

  mayTry(id: string): boolean {
    const hasJustFailed = Date.now() < this.#lastFailureAt + ROUTE_DOWN_MS;
    const isRouteDown = this.#failuresInARow >= MAX_FAILURES_IN_A_ROW && hasJustFailed;
    return !isRouteDown && this.#triesLeft.get(id) !== 0;
  }

  /**
   * Tries to end this session or revoke this key, and keeps any error for the final message. Once the server has accepted
   * the request, it is not sent again.
   */
  async run(id: string, step: () => Promise<unknown>): Promise<void> {
    // Without a pause after a failure, an outage of a moment would use up every try.
    if (this.#nextDelay > 0) await wait(this.#nextDelay);
    this.#nextDelay = 0;
    try {
      await step();
      this.#triesLeft.set(id, 0);
      this.#lastErrors.delete(id);
      this.#failuresInARow = 0;
    } catch (thrown) {
      this.#recordFailure(id, asError(thrown));
    }
  }

  #recordFailure(id: string, error: ShownError): void {
    const triesLeft = (this.#triesLeft.get(id) ?? MAX_TRIES_EACH) - 1;
    this.#triesLeft.set(id, error.retryable ? triesLeft : 0);
    this.#lastErrors.set(id, error);
    if (error.retryable) this.#nextDelay = delayAfter(error);
    // A refusal of one session or key says nothing about the others.
    if (isRefusal(error, 'badItem')) return;
    this.#failuresInARow++;
    this.#lastFailureAt = Date.now();
  }

  errorsOf(ids: string[]): ShownError[] {
    return ids.flatMap((id) => this.#lastErrors.get(id) ?? []);
  }
}
