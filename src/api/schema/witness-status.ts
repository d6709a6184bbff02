/** `sealed`, `pending`, `signed` and `failed` are the words of Witnium's webhooks. The others are our assumption. */
const STATES = new Map<string, WitnessState>([
  ['sealed', 'finished'],
  ['finalized', 'finished'],
  ['proposed', 'unfinished'],
  ['pending', 'unfinished'],
  ['signed', 'unfinished'],
  ['failed', 'failed'],
  ['revoked', 'revoked'],
]);

export const KNOWN_STATUSES = [...STATES.keys()];

export type WitnessState = 'finished' | 'unfinished' | 'failed' | 'revoked' | 'unknown';

/** The only place that interprets a witness's `status`. An unknown word counts neither for the witness nor against it. */
export function witnessState({ status, revokedAt }: { status: string; revokedAt?: string | null }): WitnessState {
  if (revokedAt) return 'revoked';
  return STATES.get(status) ?? 'unknown';
}
