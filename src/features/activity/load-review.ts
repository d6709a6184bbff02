import { client, serverNow } from '../../api/client.ts';
import { accountFor, witnessState, type Witness } from '../../api/shapes.ts';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { loadMemory } from '../../contract/agent-memory.ts';
import { findVault } from '../../contract/find-vault.ts';
import { classifyKeys } from '../../contract/key-roles.ts';
import { nameSigners } from '../../contract/signers.ts';
import { asError } from '../../lib/as-error.ts';
import { endOf, startOf, type Period } from '../../lib/period.ts';
import { readPeriod } from '../../witnessing/lookup/read-period.ts';
import { retryReads, sendOnce } from '../../witnessing/lookup/retries.ts';
import { reviewSigners, type ReviewedSigner } from './access-review.ts';

/** The reads that can fail while the rest of the review still stands. */
export const GAPS = {
  witnesses: 'The witnesses could not be counted.',
  agents: 'The list of agents could not be read.',
  history: 'This browser’s history could not be read.',
};

export interface Review {
  period: Period;
  readAt: Date;
  signers: ReviewedSigner[];
  /** A review with a gap gives no all-clear. */
  gaps: (keyof typeof GAPS)[];
  witnessError?: Error;
}

async function readWitnesses(
  target: WitnessTarget | undefined,
  period: Period,
  signal: AbortSignal,
): Promise<Witness[]> {
  if (!target) throw new Error('This dashboard is not set up to list witnesses.');
  const send = retryReads((request) => {
    signal.throwIfAborted();
    return sendOnce(request);
  }, signal);
  const { witnesses } = await readPeriod(target, { start: startOf(period), end: endOf(period) + 1, send });
  if (witnesses.some((witness) => witnessState(witness) === 'unknown')) {
    throw new Error('Witnium gave some witnesses a status that this dashboard does not know.');
  }
  return witnesses;
}

/** Reads everything afresh, and the keys last, so that a key which is added meanwhile is not taken for an unlisted one. */
export async function loadReview(
  target: WitnessTarget | undefined,
  period: Period,
  signal: AbortSignal,
): Promise<Review> {
  const witnesses = await readWitnesses(target, period, signal).catch(asError);
  const [account, list] = await Promise.all([
    client.getAccount().then((answer) => accountFor(answer, 'keyList')),
    client.oauth.sessions.list().catch(() => undefined),
  ]);
  if (target && account.address !== target.contract)
    throw new Error('Another account is signed in now. Reload the page.');
  const vault = await findVault(account).catch(() => undefined);
  const memory = await loadMemory(account.ownerPublicKey ?? vault?.record.ownerPublicKey);

  const keys = classifyKeys(account.signingKeys, list && [...list.sessions, ...list.apps], memory, vault);
  const sources = {
    keys,
    signerOf: nameSigners(keys, memory),
    connected: list && new Set(list.sessions.map(({ signingKey }) => signingKey)),
    log: memory.signed.filter(({ contract }) => contract === account.address),
  };
  const gaps: Review['gaps'] = [];
  if (witnesses instanceof Error) gaps.push('witnesses');
  if (!list) gaps.push('agents');
  if (memory.isUnreadable || vault === undefined) gaps.push('history');
  return {
    period,
    readAt: new Date(serverNow()),
    signers: reviewSigners(sources, period, witnesses instanceof Error ? undefined : witnesses),
    gaps,
    witnessError: witnesses instanceof Error ? witnesses : undefined,
  };
}
