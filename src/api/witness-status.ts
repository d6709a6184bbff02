/** `sealed`, `pending`, `signed` and `failed` are the words of Witnium's webhooks. `finalized` is our assumption. */
const STATES = new Map<string, WitnessState>([
  ['sealed', 'finished'],
  ['finalized', 'finished'],
  ['pending', 'unfinished'],
  ['signed', 'unfinished'],
  ['failed', 'failed'],
]);

export type WitnessState = 'finished' | 'unfinished' | 'failed' | 'unknown';

/** The one reading of a witness's `status`. An unknown word is no finding, for or against. */
export function witnessState({ status }: { status: string }): WitnessState {
  return STATES.get(status) ?? 'unknown';
}
