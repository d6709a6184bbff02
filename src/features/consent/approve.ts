import { client } from '../../api/client.ts';
import { refusedWith } from '../../api/errors.ts';
import type { Account, ConsentRequest } from '../../api/shapes.ts';
import { agentName } from '../../contract/agent-words.ts';
import { oneOwnerAtATime } from '../../contract/owner-operations.ts';
import { APPROVAL } from '../../vault/agent-keys.ts';
import { signOwnerOperations } from '../../vault/owner-messages.ts';
import type { Unlocked } from '../../vault/secret.ts';
import { pairFor, substanceOf } from './refusal.ts';

/** How long other tabs wait for the post to land when this page stays, as it does for an app's custom scheme. */
const HOLD_AFTER_POST = 5000;

/**
 * Signs the pair for the request as it was shown, and posts it. The nonce is read again while the passkey prompt is
 * open, so that a request in a second tab still finishes; any other change stops the approval.
 */
export function approve(
  uid: string,
  shown: ConsentRequest,
  account: Account,
  unlocking: Promise<Unlocked>,
): Promise<void> {
  return new Promise((posted, failed) => {
    unlocking.catch(failed);
    oneOwnerAtATime(account.contract.address, async () => {
      const [current, unlocked] = await Promise.all([client.consent.get(uid), unlocking]);
      if (substanceOf(current) !== substanceOf(shown)) {
        throw new Error('The request changed while you were reading it, so nothing was signed. Read it again.');
      }
      const { ownerNonce } = current;
      const [addOwnerSignature = '', revokeOwnerSignature = ''] = await signOwnerOperations(
        unlocked,
        { ...account.contract, ownerNonce },
        { operations: pairFor(shown), purpose: APPROVAL, agent: agentName(shown.client.name) },
      );
      client.consent.approve(uid, { addOwnerSignature, revokeOwnerSignature, revokeNonce: String(ownerNonce + 2) });
      posted();
      await new Promise((release) => {
        setTimeout(release, HOLD_AFTER_POST);
        addEventListener('pagehide', release, { once: true });
      });
    }).catch(failed);
  });
}

export function hasEnded(error: unknown): boolean {
  return refusedWith(error, 404, 410);
}
