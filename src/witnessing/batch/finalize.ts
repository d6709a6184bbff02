// `finalize` is the request that makes a witness and spends a credit. This file works out what its answer means.
import { client } from '../../api/client.ts';
import { ApiError, isRefusal, isRetryable, routeIsUnusable } from '../../api/errors.ts';
import { witnessState, type Witness } from '../../api/shapes.ts';
import { witnessClient, type WitnessTarget } from '../../api/witness-client.ts';
import { wait } from '../../lib/wait.ts';
import { isFromIntent, judgeEntries, judgeEntry, type Finding } from '../lookup/finding.ts';
import { findByFingerprint } from '../lookup/lookup.ts';
import { CATCH_UP_DELAYS_MS, type Send } from '../lookup/retries.ts';

export interface Intent {
  target: WitnessTarget;
  send: Send;
  dataHash: string;
  /** Absent for an attempt of the first release, which did not store it. */
  intentId?: string;
}

export interface IntentOutcome {
  /** Undefined where neither the list nor the public route could be asked about it. */
  finding: Finding | undefined;
  /** Whether the server shows this very intent as failed. */
  hasFailed: boolean;
}

/** The server accepted `finalize`, but shows no finished witness that the dashboard understands. */
export class WitnessNotConfirmed extends Error {
  constructor(reason: string) {
    super(`Witnium took a fingerprint, but the dashboard could not check that it is witnessed. ${reason}`);
  }
}

export class WitnessFailed extends Error {
  constructor() {
    super('Witnium took a fingerprint, and then reported that its witness failed.');
  }
}

/** A list that is missing, or that refuses the question, has no answer. An ended session is passed on. */
function ignoreMissingList(error: unknown): undefined {
  if (routeIsUnusable(error) || (isRefusal(error) && !isRefusal(error, 'signedOut'))) return undefined;
  throw error;
}

/** Asks both routes that could know what became of an intent. */
export async function findOutcome({ target, send, dataHash, intentId }: Intent): Promise<IntentOutcome> {
  const { contract } = target;
  const listed = await findByFingerprint(target, dataHash, send).catch(ignoreMissingList);
  const entries = [...(listed ?? [])];
  let outage: Finding | undefined;
  if (intentId && judgeEntries(contract, dataHash, entries).kind !== 'witnessed') {
    try {
      entries.push(await send(() => client.getWitness(contract, intentId)));
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      // No refusal proves anything here, because the public route may not serve these witnesses at all.
      if (isRetryable(error)) outage = { kind: 'unclear', reason: error.message };
    }
  }
  const wasAnswered = listed !== undefined || entries.length > 0;
  const finding = wasAnswered ? requireReadableSignature(judgeEntries(contract, dataHash, entries)) : undefined;
  return {
    finding: outage ?? finding,
    hasFailed: entries.some((entry) => isFromIntent(contract, entry, intentId) && witnessState(entry) === 'failed'),
  };
}

/** A batch should not go on making witnesses whose receipts nobody could check. */
function requireReadableSignature(finding: Finding): Finding {
  if (finding.kind !== 'witnessed' || /^[0-9a-f]{128}$/.test(finding.witness.signature ?? '')) return finding;
  return { kind: 'unclear', reason: 'Its witness has a signature in a form that the dashboard cannot read.' };
}

/** Resolves if the server accepts the request, with what its answer says. */
export async function sendFinalize(intent: Required<Intent>, idempotencyKey: string): Promise<Finding> {
  const { target, send, dataHash, intentId } = intent;
  try {
    const answer = await send(() => witnessClient.finalizeWitnessV5(target, intentId, idempotencyKey));
    return requireReadableSignature(judgeEntry(target.contract, dataHash, answer));
  } catch (error) {
    if (!(error instanceof ApiError && error.failure === 'malformed')) throw error;
    return { kind: 'unclear', reason: 'Its answer has a form that the dashboard cannot read.' };
  }
}

/** For an accepted `finalize` whose answer held no finished witness: looks for that witness on the other routes. */
export async function confirmByReading(intent: Intent, answer: Finding): Promise<Witness> {
  if (answer.kind === 'witnessed') return answer.witness;
  if (answer.kind === 'none') throw new WitnessFailed();
  let { reason } = answer;
  // A server may answer `finalize` first and finish the witness a moment later. Waiting mends no other answer.
  const delays = answer.kind === 'unfinished' ? CATCH_UP_DELAYS_MS : [0];
  for (const delay of delays) {
    await wait(delay);
    const { finding, hasFailed } = (await findOutcome(intent).catch(() => undefined)) ?? {};
    if (finding?.kind === 'witnessed') return finding.witness;
    if (hasFailed) throw new WitnessFailed();
    if (finding?.kind === 'unclear') {
      reason = finding.reason;
      break;
    }
  }
  throw new WitnessNotConfirmed(reason);
}
