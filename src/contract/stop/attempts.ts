import { refusedWith } from '../../api/errors.ts';
import { asError } from '../../ui/as-error.ts';
import type { ShownError } from '../../ui/field-error.ts';

const MAX_TRIES_EACH = 3;
/** After this many failures in a row the route is probably down, and going on would only keep the admin waiting. */
const MAX_FAILURES_IN_A_ROW = 6;

/** Limits how often a stop tries to end each session, or to revoke each key, so that the stop always ends. */
export class Attempts {
  readonly #triesLeft = new Map<string, number>();
  readonly #lastErrors = new Map<string, ShownError>();
  #failuresInARow = 0;

  mayTry(id: string): boolean {
    return this.#failuresInARow < MAX_FAILURES_IN_A_ROW && this.#triesLeft.get(id) !== 0;
  }

  /** Tries to end this session or revoke this key, and keeps any error for the final message. A success is not repeated. */
  async run(id: string, step: () => Promise<unknown>): Promise<void> {
    try {
      await step();
      this.#triesLeft.set(id, 0);
      this.#lastErrors.delete(id);
      this.#failuresInARow = 0;
    } catch (thrown) {
      const error: ShownError = asError(thrown);
      const triesLeft = (this.#triesLeft.get(id) ?? MAX_TRIES_EACH) - 1;
      this.#triesLeft.set(id, error.retryable ? triesLeft : 0);
      this.#lastErrors.set(id, error);
      // A refusal of one session or key says nothing about the others.
      if (!refusedWith(error, 400, 404, 410)) this.#failuresInARow++;
    }
  }

  errorsOf(ids: string[]): ShownError[] {
    return ids.flatMap((id) => this.#lastErrors.get(id) ?? []);
  }
}
