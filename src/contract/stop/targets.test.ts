import { expect, test } from 'vitest';
import { Targets } from './targets.ts';

const KEY = 'ab'.repeat(32);

function standingWhenApproved(millisecondsAgo: number) {
  const targets = new Targets({ account: {}, ownerPublicKey: undefined, everyAgent: true });
  targets.learnFromHistory({
    agents: new Map([[KEY, { name: 'Helper', revokeNonce: 2 }]]),
    added: new Set([KEY]),
    seenConnected: new Set([KEY]),
    approvedAt: new Map([[KEY, Date.now() - millisecondsAgo]]),
  });
  return targets.standingOf(KEY, { ownerNonce: 2, signingKeys: [] });
}

test('a raised nonce shows that an unlisted key is gone only once the key has had time to arrive', () => {
  expect([standingWhenApproved(10_000), standingWhenApproved(200_000)]).toEqual(['arriving', 'removed']);
});
