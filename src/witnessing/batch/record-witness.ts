// A fingerprint has at most one intent for which `finalize` may be sent. That intent is stored first, and every tab then
// works on it. It is given up only when the server shows that it made no witness, or when the admin takes the risk.
import { isOutOfCredits, isRefusal } from '../../api/errors.ts';
import type { Witness } from '../../api/shapes.ts';
import { witnessClient, type WitnessTarget } from '../../api/witness-client.ts';
import { storeAttempt } from '../../history/witness-attempts.ts';
import { isVaultError } from '../../vault/format.ts';
import type { WitnessSigner } from '../../vault/signing.ts';
import type { Finding } from '../lookup/finding.ts';
import type { Send } from '../lookup/retries.ts';
import { changeAttempt, mayBeWitnessed, newAttempt, type Attempt } from './attempts.ts';
import { confirmByReading, findOutcome, sendFinalize, WitnessFailed, type IntentOutcome } from './finalize.ts';

export interface Recorder {
  target: WitnessTarget;
  signer: WitnessSigner;
  send: Send;
  /** Set where the admin has chosen to go on although a credit may be spent twice. */
  acceptsSecondWitness?: boolean;
}

/** An earlier attempt cannot be finished, and the server does not show whether it made a witness. */
export class EarlierAttemptUnclear extends Error {
  constructor() {
    super('An earlier try may have made a witness, and Witnium does not show whether it did.');
  }
}

/** An ended session or a lack of credits is about the account, and says nothing about the attempt. */
const isRefusalOfAttempt = (error: unknown): boolean =>
  isRefusal(error) && !isRefusal(error, 'signedOut') && !isOutOfCredits(error);

/** Whether this failure means that the attempt can never be finished. */
function endsAttempt({ signer }: Recorder, attempt: Attempt, error: unknown): boolean {
  if (isRefusal(error, 'badItem')) return true;
  const isOfEarlierKey = attempt.signer !== signer.publicKey;
  return isOfEarlierKey && isRefusalOfAttempt(error);
}

/** Whether an attempt that was begun earlier, and is refused now, may have made a witness all the same. */
function mayHaveSucceeded({ signer }: Recorder, attempt: Attempt, { finding, hasFailed }: IntentOutcome): boolean {
  if (hasFailed) return false;
  if (attempt.accepted || !finding || finding.kind === 'unclear') return true;
  // The server may still be working on it, unless its key has been replaced.
  return finding.kind === 'unfinished' && attempt.signer === signer.publicKey;
}

/** What to keep after a refusal. The same idempotency key might only fetch the same refusal again. */
function attemptAfterRefusal(attempt: Attempt): Attempt | undefined {
  if (attempt.intentId) return { ...attempt, keys: { ...attempt.keys, finalize: crypto.randomUUID() } };
  return attempt.inherited ? attempt : undefined;
}

/** Replaces or removes the stored attempt, unless another tab has taken it further. */
async function replaceAttempt(contract: string, dataHash: string, old: Attempt, next?: Attempt): Promise<void> {
  await changeAttempt(contract, dataHash, (stored) => {
    const isUnchanged =
      stored?.keys.propose === old.keys.propose && stored.intentId === old.intentId && !stored.witness;
    return isUnchanged ? next : stored;
  });
}

/** Returns the stored attempt with its intent. If another tab stored an intent first, that one is kept. */
async function proposeAndSign(
  { target, signer, send }: Recorder,
  dataHash: string,
  attempt: Attempt,
): Promise<Attempt> {
  const { keys, signer: signerPublicKey } = attempt;
  const { intentId, payload } = await send(() =>
    witnessClient.proposeWitnessV5(target, { dataHash, signerPublicKey }, keys.propose),
  );
  // An inherited attempt of an earlier key cannot be signed now, but it may have been signed at the time.
  if (signerPublicKey === signer.publicKey) {
    const signature = await signer.sign(payload, intentId, dataHash);
    await send(() => witnessClient.signWitnessV5(target, intentId, { signerPublicKey, signature }, keys.sign));
  }
  return changeAttempt(target.contract, dataHash, (stored) =>
    stored?.intentId || stored?.witness ? stored : { ...attempt, intentId },
  );
}

/** `finalizeMayHaveBeenSent` says that `finalize` may have been sent for this attempt before. */
async function finalize(
  recorder: Recorder,
  dataHash: string,
  attempt: Attempt,
  finalizeMayHaveBeenSent: boolean,
): Promise<Witness> {
  const { target, send, acceptsSecondWitness } = recorder;
  const intent = { target, send, dataHash, intentId: attempt.intentId ?? '' };
  let answer: Finding;
  try {
    answer = await sendFinalize(intent, attempt.keys.finalize);
  } catch (error) {
    if (!isRefusalOfAttempt(error)) throw error;
    // A server that forgets or ignores idempotency keys may refuse an intent because it has finalized it already.
    const outcome = await findOutcome(intent);
    if (outcome.finding?.kind === 'witnessed') return outcome.finding.witness;
    const risksSecondWitness =
      finalizeMayHaveBeenSent && endsAttempt(recorder, attempt, error) && mayHaveSucceeded(recorder, attempt, outcome);
    throw risksSecondWitness && !acceptsSecondWitness ? new EarlierAttemptUnclear() : error;
  }
  if (answer.kind === 'witnessed') return answer.witness;
  await replaceAttempt(target.contract, dataHash, attempt, { ...attempt, accepted: true });
  return confirmByReading(intent, answer);
}

/** The first release did not record whether it had sent `finalize`, so its witness is looked for first. */
async function findInheritedWitness(recorder: Recorder, dataHash: string): Promise<Witness | undefined> {
  const { finding } = await findOutcome({ ...recorder, dataHash });
  if (finding?.kind === 'unclear' && !recorder.acceptsSecondWitness) throw new EarlierAttemptUnclear();
  return finding?.kind === 'witnessed' ? finding.witness : undefined;
}

/** Finishes the stored attempt, or a new one. Returns null where a stored attempt had to be given up. */
async function finishAttempt(recorder: Recorder, dataHash: string): Promise<Witness | null> {
  const { contract } = recorder.target;
  const fresh = newAttempt(recorder.signer.publicKey);
  function storedOrFresh(stored: Attempt | undefined): Attempt {
    const mustBeKept = stored?.signer === fresh.signer || mayBeWitnessed(stored);
    return stored && mustBeKept ? stored : fresh;
  }
  let attempt = await changeAttempt(contract, dataHash, storedOrFresh, { isLikelyNew: true });
  if (attempt.witness) return attempt.witness;
  const wasStored = attempt !== fresh;
  const finalizeMayHaveBeenSent = mayBeWitnessed(attempt);

  let witness = attempt.inherited ? await findInheritedWitness(recorder, dataHash) : undefined;
  try {
    if (!witness && !attempt.intentId) attempt = await proposeAndSign(recorder, dataHash, attempt);
    witness ??= attempt.witness ?? (await finalize(recorder, dataHash, attempt, finalizeMayHaveBeenSent));
  } catch (error) {
    const hasEnded = endsAttempt(recorder, attempt, error);
    // After a payload that the vault refused to sign, the same idempotency key would only fetch that payload again.
    if (hasEnded || error instanceof WitnessFailed || isVaultError(error, 'refused')) {
      await replaceAttempt(contract, dataHash, attempt);
    } else if (isRefusal(error)) {
      await replaceAttempt(contract, dataHash, attempt, attemptAfterRefusal(attempt));
    }
    if (hasEnded && wasStored) return null;
    throw error;
  }
  // This write is not waited for. If it fails, the stored intent still leads to the same witness.
  storeAttempt(contract, dataHash, { ...attempt, witness }).catch(() => undefined);
  return witness;
}

/** Proposes, signs and finalizes a witness, or does whatever of that remains from an earlier try in any tab. */
export async function recordWitness(recorder: Recorder, dataHash: string): Promise<Witness> {
  // The second call starts a new attempt, where the first had to give up a stored one.
  const witness = (await finishAttempt(recorder, dataHash)) ?? (await finishAttempt(recorder, dataHash));
  if (!witness) throw new Error('Witnium refused this file. Try again.');
  return witness;
}
