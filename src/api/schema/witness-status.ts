/** `sealed`, `pending`, `signed` and `failed` are the words of Witnium's webhooks. The other two are our assumption. */
const STATES = new Map<string, WitnessState>([
  ['sealed', 'finished'],
  ['finalized', 'finished'],
  ['proposed', 'unfinished'],
  ['pending', 'unfinished'],
  ['signed', 'unfinished'],
  ['failed', 'failed'],
]);

export const KNOWN_STATUSES = [...STATES.keys()];

export type WitnessState = 'finished' | 'unfinished' | 'failed' | 'unknown';

/** The only place that interprets a witness's `status`. An unknown word counts neither for the witness nor against it. */
export function witnessState({ status }: { status: string }): WitnessState {
  return STATES.get(status) ?? 'unknown';
}
