import type { AccountMember } from '../../src/api/features.ts';
import type { RouteName } from '../../src/api/routes.ts';
import type { Check } from './features.ts';

export type Subject = RouteName | AccountMember | Check;

export interface Finding {
  state: 'works' | 'fails' | 'unchecked';
  /** What is wrong, or why it could not be checked. */
  reasons: string[];
  /** The route is there, although it was not put to use. */
  present?: true;
}

/** Ends one line of a walk. Its cause is among the findings already. */
export class Stopped extends Error {}

/** Runs steps that depend on each other, as far as they go. */
export async function attempt<Value>(steps: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await steps();
  } catch (error) {
    if (error instanceof Stopped) return undefined;
    throw error;
  }
}

/** What is known of each subject. A failure that was seen is never replaced. */
export class Findings {
  readonly #findings = new Map<Subject, Finding>();

  get(subject: Subject): Finding | undefined {
    return this.#findings.get(subject);
  }

  #note(subject: Subject, finding: Finding): void {
    if (this.get(subject)?.state !== 'fails') this.#findings.set(subject, finding);
  }

  forget(subject: Subject): void {
    this.#findings.delete(subject);
  }

  works(subject: Subject): void {
    this.#note(subject, { state: 'works', reasons: [] });
  }

  unchecked(subject: Subject, reason: string): Stopped {
    this.#note(subject, { state: 'unchecked', reasons: [reason] });
    return new Stopped();
  }

  present(subject: Subject, reason: string): void {
    this.#note(subject, { state: 'unchecked', reasons: [reason], present: true });
  }

  fails(subject: Subject, ...reasons: string[]): Stopped {
    const earlier = this.get(subject);
    const all = new Set([...(earlier?.state === 'fails' ? earlier.reasons : []), ...reasons]);
    this.#findings.set(subject, { state: 'fails', reasons: [...all] });
    return new Stopped();
  }

  judge(subject: Subject, problems: string[]): void {
    if (problems.length) this.fails(subject, ...problems);
    else this.works(subject);
  }
}
