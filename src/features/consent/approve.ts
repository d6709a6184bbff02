import { client } from '../../api/client.ts';
import type { ConsentRequest } from '../../api/shapes.ts';
import { isAwaited, lastSentAfter, noteSent, oneOwnerAtATime } from '../../contract/sent-change.ts';
import { agentName } from '../../session/agent-words.ts';
import { wait } from '../../shared/wait.ts';
import type { Unlocked } from '../../vault/secrets.ts';
import { signOwnerOperations } from '../../vault/signing.ts';
import { APPROVAL, type SentChange } from '../../vault/storage.ts';
import type { Consent } from './consent-store.ts';
import { pairFor, substanceOf } from './refusal.ts';

interface Approval {
  uid: string;
  shown: Consent;
  unlocking: Promise<Unlocked>;
  /** Aborted when the page stops offering this request. */
  withdrawn: AbortSignal;
  onWaiting: () => void;
}

/** Whether another change has the nonce that this request would take. An earlier try at this very request is none. */
function isBehind(sent: SentChange | undefined, { contractAddress, ownerNonce, newKey }: ConsentRequest): boolean {
  return isAwaited(sent, { address: contractAddress, ownerNonce }) && sent.key !== newKey;
}

/**
 * Signs the pair for the request as it was shown, and posts it. The request is read again while the passkey prompt is
 * open. If only its nonce has moved, as when another tab approves too, it goes on; any other change stops it.
 */
export async function approve({
  uid,
  shown: { request, account },
  unlocking,
  withdrawn,
  onWaiting,
}: Approval): Promise<void> {
  const { contractAddress: address, newKey: key } = request;
  const [reread, unlocked] = await Promise.all([client.consent.get(uid), unlocking]);
  const { ownerPublicKey } = unlocked.record;

  // Another tab may hold the lock for as long as its own change takes.
  const slow = setTimeout(onWaiting, 1000);
  await oneOwnerAtATime(address, async () => {
    const sent = await lastSentAfter(ownerPublicKey, reread);
    let current = sent && sent.nonce > reread.ownerNonce ? await client.consent.get(uid) : reread;
    for (let pause = 250; isBehind(sent, current); pause = Math.min(pause + 250, 2000)) {
      await wait(pause);
      withdrawn.throwIfAborted();
      current = await client.consent.get(uid);
    }
    if (substanceOf(current) !== substanceOf(request)) {
      throw new Error('The request changed while you were reading it, so nothing was signed. Read it again.');
    }
    withdrawn.throwIfAborted();
    const { ownerNonce } = current;
    const [addOwnerSignature = '', revokeOwnerSignature = ''] = await signOwnerOperations(
      unlocked,
      { address, ownerPublicKey: account.ownerPublicKey, ownerNonce },
      { operations: pairFor(request), purpose: APPROVAL, agent: agentName(request.client.name) },
    );
    await noteSent(ownerPublicKey, { address, nonce: ownerNonce + 1, kind: 'add', key, unconfirmed: true });
    client.consent.approve(uid, { addOwnerSignature, revokeOwnerSignature, revokeNonce: String(ownerNonce + 2) });
  }).finally(() => clearTimeout(slow));
}
