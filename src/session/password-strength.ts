import { ZxcvbnFactory } from '@zxcvbn-ts/core';
import { adjacencyGraphs, dictionary } from '@zxcvbn-ts/language-common';

const estimator = new ZxcvbnFactory({ dictionary, graphs: adjacencyGraphs });

/** From 0 to 4. Only the first characters are scored, since the time needed grows steeply with length. */
export function scorePassword(password: string): number {
  return estimator.check(password.slice(0, 48), ['witnium', 'witniumchain']).score;
}
