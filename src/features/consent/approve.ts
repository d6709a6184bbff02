import { client, timeLeft } from '../../api/client.ts';
import type { ConsentRequest } from '../../api/shapes.ts';
import { reasonToRefuse } from '../../contract/consent-refusal.ts';
import {
  isWaitingForChain,
  readAndConfirmLastSent,
  notePendingChange,
  withOwnerLock,
} from '../../contract/sent-change.ts';
import { watchForStop } from '../../contract/stop/waiting-approvals.ts';
import { nameKey } from '../../history/key-names.ts';
import { agentName } from '../../session/agent-words.ts';
import { wait } from '../../lib/wait.ts';
import type { Opening } from '../../vault/secrets.ts';
import { signOwnerOperations } from '../../vault/signing.ts';
import { APPROVAL, type SentChange } from '../../vault/storage.ts';
import type { Consent } from './consent-store.ts';
import { approvalOperations, requestTerms } from './request-checks.ts';

const SLOW_AFTER_MS = 1000;
const POLL_STEP_MS = 250;
const LONGEST_POLL_MS = 2000;
/** Other tabs may have approved an agent and rotated a key. A larger step could be a server collecting signatures for later. */
const MAX_UNSEEN_NONCE_STEP = 3;

interface Approval {
  uid: string;
  /** What the admin saw when they approved. */
  shown: Consent;
  /** The admin's own name for the agent, which may be empty. It is stored in this browser, and never sent. */
  label: Promise<string>;
  unlocking: Promise<Opening>;
  /** Aborted when the page stops offering this request. */
  signal: AbortSignal;
  /** Called if the approval has to wait for an earlier change. */
  onWaiting: () => void;
}

/** Whether another change has taken the nonce that this request would use. An earlier try at this request does not count. */
function mustWaitFor(sent: SentChange | undefined, { contractAddress, ownerNonce, newKey }: ConsentRequest): boolean {
  return isWaitingForChain(sent, { address: contractAddress, ownerNonce }) && sent.key !== newKey;
}

/** Reads the request again and again, until its nonce includes the last change that was sent from this browser. */
async function waitForFreeNonce(
  { uid, signal }: Approval,
  ownerPublicKey: string,
  lastRead: ConsentRequest,
): Promise<ConsentRequest> {
  const sent = await readAndConfirmLastSent(ownerPublicKey, lastRead);
  const mayBeOutOfDate = sent !== undefined && sent.nonce > lastRead.ownerNonce;
  let request = mayBeOutOfDate ? await client.consent.get(uid) : lastRead;
  for (let delay = POLL_STEP_MS; mustWaitFor(sent, request); delay = Math.min(delay + POLL_STEP_MS, LONGEST_POLL_MS)) {
    await wait(delay);
    signal.throwIfAborted();
    request = await client.consent.get(uid);
  }
  return request;
}

/** Throws unless the request, as it is now, is what the admin saw and is fit to be signed. */
function requireSignable(current: ConsentRequest, shown: Consent): void {
  const step = current.ownerNonce - shown.request.ownerNonce;
  const isSmallStep = step >= 0 && step <= MAX_UNSEEN_NONCE_STEP;
  if (!isSmallStep || requestTerms(current) !== requestTerms(shown.request)) {
    throw new Error('The request changed while you were reading it, so nothing was signed. Read it again.');
  }
  const refusal = timeLeft(current.expiresAt) <= 0 ? 'It has expired.' : reasonToRefuse({ ...shown, request: current });
  if (refusal) throw new Error(`This request cannot be approved. ${refusal} Nothing was signed.`);
}

/**
 * Signs the add and the revoke for the request as it was shown, and posts them. The request is read again while the
 * passkey prompt is open. If only its nonce has moved a little forward, as when another tab approves too, this goes on.
 * Any other change stops it.
 */
export async function approve(approval: Approval): Promise<void> {
  const { uid, shown, unlocking, signal, onWaiting } = approval;
  const { request, account } = shown;
  const { contractAddress: address, newKey: key } = request;
  const [reread, unlocked, label] = await Promise.all([client.consent.get(uid), unlocking, approval.label]);
  const { ownerPublicKey } = unlocked.record;
  const refuseIfStopped = await watchForStop(ownerPublicKey);

  // Another tab may hold the lock until its own change reaches the chain, so a long wait is explained to the admin.
  const slowTimer = setTimeout(onWaiting, SLOW_AFTER_MS);
  await withOwnerLock(address, async () => {
    const current = await waitForFreeNonce(approval, ownerPublicKey, reread);
    requireSignable(current, shown);
    await refuseIfStopped();
    signal.throwIfAborted();
    const { ownerNonce } = current;
    const { signatures } = await signOwnerOperations(
      unlocked,
      { address, ownerPublicKey: account.ownerPublicKey, ownerNonce },
      { operations: approvalOperations(request), purpose: APPROVAL, agent: agentName(request.client.name) },
    );
    const [addOwnerSignature = '', revokeOwnerSignature = ''] = signatures;
    // A label can be given later, so failing to store one does not stop the approval.
    if (label) await nameKey(ownerPublicKey, key, label).catch(() => undefined);
    // A stop that read the signing log a moment ago has missed these signatures.
    await refuseIfStopped();
    await notePendingChange(ownerPublicKey, { address, nonce: ownerNonce + 1, kind: 'add', key, unconfirmed: true });
    client.consent.approve(uid, { addOwnerSignature, revokeOwnerSignature, revokeNonce: String(ownerNonce + 2) });
  }).finally(() => clearTimeout(slowTimer));
}
