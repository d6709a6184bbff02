import { supportsFeature, type Account } from '../../api/shapes.ts';
import { keyState } from '../../contract/key-state.ts';

/**
 * A paused contract or an inactive key, which ends a batch.
 * Its message is not shown with the result, because the screen shows the obstacle for as long as it lasts.
 */
export class Obstacle extends Error {}

/** Why the contract would take no witness from this key, or null where the account shows no reason. */
export function obstacleToWitnessing(account: Account, signingKey: string): string | null {
  if (account.paused) return 'Recording is paused, so nothing can be witnessed.';
  const state = supportsFeature(account, 'keyList') ? keyState(account, signingKey) : 'active';
  if (state === 'active') return null;
  return `Nothing can be witnessed here while this browser’s signing key is ${state === 'revoked' ? 'revoked' : 'not registered'}.`;
}
