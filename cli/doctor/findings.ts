import type { RouteName } from '../../src/api/routes.ts';
import type { AccountMember } from '../../src/api/shapes.ts';
import type { Check } from './checks.ts';

/** Something that doctor can have a finding about. */
export type Subject = RouteName | AccountMember | Check;

export interface Finding {
  state: 'works' | 'fails' | 'unchecked';
  /** What is wrong, or why it could not be checked. */
  reasons: string[];
  /** The route exists, although doctor did not put it to use. */
  exists?: true;
}

/** Thrown to skip the steps that depend on a failed one. The cause is among the findings already. */
export class SkipRemainingSteps extends Error {}

/** Runs steps that depend on each other, as far as they go. Returns undefined if some had to be skipped. */
export async function runSteps<Value>(steps: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await steps();
  } catch (error) {
    if (error instanceof SkipRemainingSteps) return undefined;
    throw error;
  }
}

/** What is known about each subject. A later finding replaces an earlier one, except that a failure always stays. */
export class Findings {
  readonly #latest = new Map<Subject, Finding>();
  readonly #reasonsPartlyChecked = new Map<Subject, string>();

  get(subject: Subject): Finding | undefined {
    const finding = this.#latest.get(subject);
    const reason = this.#reasonsPartlyChecked.get(subject);
    return reason && finding?.state === 'works' ? { state: 'unchecked', reasons: [reason], exists: true } : finding;
  }

  #record(subject: Subject, finding: Finding): void {
    if (this.get(subject)?.state !== 'fails') this.#latest.set(subject, finding);
  }

  forget(subject: Subject): void {
    this.#latest.delete(subject);
  }

  recordWorking(subject: Subject): void {
    this.#record(subject, { state: 'works', reasons: [] });
  }

  /** A caller that cannot continue throws the error that this returns. */
  recordUnchecked(subject: Subject, reason: string): SkipRemainingSteps {
    this.#record(subject, { state: 'unchecked', reasons: [reason] });
    return new SkipRemainingSteps();
  }

  /** One of the subject's checks could not be made, so it is not reported as working however the others go. */
  recordPartlyChecked(subject: Subject, reason: string): void {
    this.#reasonsPartlyChecked.set(subject, reason);
  }

  /** The route answered a probe, but was not put to real use. */
  recordExists(subject: Subject, whyNotUsed: string): void {
    this.#record(subject, { state: 'unchecked', reasons: [whyNotUsed], exists: true });
  }

  /** A caller that cannot continue throws the error that this returns. */
  recordFailure(subject: Subject, ...reasons: string[]): SkipRemainingSteps {
    const earlier = this.get(subject);
    const earlierReasons = earlier?.state === 'fails' ? earlier.reasons : [];
    this.#latest.set(subject, { state: 'fails', reasons: [...new Set([...earlierReasons, ...reasons])] });
    return new SkipRemainingSteps();
  }

  /** The subject fails if there are problems, and works otherwise. */
  judge(subject: Subject, problems: string[]): void {
    if (problems.length) this.recordFailure(subject, ...problems);
    else this.recordWorking(subject);
  }
}
