// Only `finalize` makes a witness. So a file has at most one intent for which it may be sent: that intent is stored
// first, every tab then works on it, and it is given up only when Witnium refuses it and has no witness to show.
import { ApiError, refusedWith } from '../../../api/errors.ts';
import type { Witness } from '../../../api/shapes.ts';
import { witnessClient, type WitnessTarget } from '../../../api/witness-client.ts';
import { isVaultError } from '../../../vault/format.ts';
import type { WitnessSigner } from '../../../vault/signing.ts';
import { findOutcome, isFinalWitnessOf } from '../server/lookup.ts';
import type { Send } from '../server/rate-limit.ts';
import { changeAttempt, mayBeWitnessed, newAttempt, type Attempt } from './attempts.ts';

export interface Recorder {
  target: WitnessTarget;
  signer: WitnessSigner;
  send: Send;
}

const isRefusal = (error: unknown): error is ApiError => error instanceof ApiError && error.failure === 'refused';

/** Whether this refusal means that the attempt can never be finished. */
function isDead({ signer }: Recorder, attempt: Attempt, error: unknown): boolean {
  if (refusedWith(error, 400, 404, 410)) return true;
  return attempt.signer !== signer.publicKey && isRefusal(error) && !refusedWith(error, 401, 402);
}

/** Leaves the stored attempt alone if another tab has taken it further. */
async function replace({ target }: Recorder, dataHash: string, old: Attempt, next: Attempt | undefined): Promise<void> {
  await changeAttempt(target.contract, dataHash, (known) =>
    known?.keys.propose === old.keys.propose && known.intentId === old.intentId && !known.witness ? next : known,
  );
}

function afterRefusal(attempt: Attempt): Attempt | undefined {
  if (attempt.intentId) return { ...attempt, keys: { ...attempt.keys, finalize: crypto.randomUUID() } };
  return attempt.inherited ? attempt : undefined;
}

async function proposeAndSign({ target, signer, send }: Recorder, dataHash: string, attempt: Attempt): Promise<string> {
  const { keys, signer: signerPublicKey } = attempt;
  const { intentId, payload } = await send(() =>
    witnessClient.proposeWitnessV5(target, { dataHash, signerPublicKey }, keys.propose),
  );
  // An inherited attempt of an earlier key cannot be signed now, but may have been then.
  if (signerPublicKey !== signer.publicKey) return intentId;
  const signature = await signer.sign(payload, intentId, dataHash);
  await send(() => witnessClient.signWitnessV5(target, intentId, { signerPublicKey, signature }, keys.sign));
  return intentId;
}

async function finalize({ target, send }: Recorder, dataHash: string, intentId: string, key: string): Promise<Witness> {
  try {
    const witness = await send(() => witnessClient.finalizeWitnessV5(target, intentId, key));
    if (isFinalWitnessOf(target.contract, dataHash, witness)) return witness;
    throw new ApiError('server', 200, 'Witnium took this file, but does not show its witness as finished yet.');
  } catch (error) {
    const answered = isRefusal(error)
      ? !refusedWith(error, 401, 402)
      : error instanceof ApiError && error.status === 200;
    // A server that has forgotten the idempotency key may refuse an intent that it finalized long ago.
    const found = answered && (await findOutcome(target, { dataHash, intentId }, send));
    if (found) return found;
    throw error;
  }
}

/** Takes the file's attempt to its end. Null where one from before proved dead, which makes way for a new one. */
async function pursue(recorder: Recorder, dataHash: string): Promise<Witness | null> {
  const { target, signer, send } = recorder;
  const change = (to: (known: Attempt | undefined) => Attempt): Promise<Attempt> =>
    changeAttempt(target.contract, dataHash, to);
  const fresh = newAttempt(signer.publicKey);
  let attempt = await change((known) => (known?.signer === signer.publicKey || mayBeWitnessed(known) ? known : fresh));
  const resumed = attempt !== fresh;

  let witness = attempt.witness ?? (attempt.inherited ? await findOutcome(target, { dataHash }, send) : undefined);
  try {
    if (!witness && !attempt.intentId) {
      const signed = { ...attempt, intentId: await proposeAndSign(recorder, dataHash, attempt) };
      attempt = await change((known) => (known?.intentId || known?.witness ? known : signed));
    }
    witness ??= attempt.witness ?? (await finalize(recorder, dataHash, attempt.intentId ?? '', attempt.keys.finalize));
  } catch (error) {
    const dead = isDead(recorder, attempt, error);
    // The same idempotency keys might only fetch the same payload, or the same refusal, again.
    if (dead || isVaultError(error, 'refused')) await replace(recorder, dataHash, attempt, undefined);
    else if (isRefusal(error)) await replace(recorder, dataHash, attempt, afterRefusal(attempt));
    if (dead && resumed) return null;
    throw error;
  }
  // Nothing waits for this write: should it fail, the stored intent still leads to the same witness.
  if (!attempt.witness) change(() => ({ ...attempt, witness })).catch(() => undefined);
  return witness;
}

/** Propose, sign, finalize; or whatever of that remains from an earlier try, in any tab of this browser. */
export async function recordWitness(recorder: Recorder, dataHash: string): Promise<Witness> {
  const witness = (await pursue(recorder, dataHash)) ?? (await pursue(recorder, dataHash));
  if (!witness) throw new Error('Witnium refused this file. Try again.');
  return witness;
}
