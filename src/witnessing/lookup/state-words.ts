import type { WitnessState } from '../../api/shapes.ts';

/** How the list and its CSV name the state of a witness. */
export const STATE_WORDS: Record<WitnessState, string> = {
  finished: 'Finished',
  unfinished: 'Not finished',
  failed: 'Failed',
  revoked: 'Revoked',
  unknown: 'Could not check',
};
