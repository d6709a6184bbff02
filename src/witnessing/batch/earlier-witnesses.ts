// Finds out which fingerprints have a witness already, so that no credit is spent on a second one.
import { routeIsAbsent } from '../../api/errors.ts';
import { witnessState, type Witness } from '../../api/shapes.ts';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { timeSlices } from '../../lib/time-slices.ts';
import { asError } from '../../lib/as-error.ts';
import { isFromIntent, judgeEntries } from '../lookup/finding.ts';
import { Lookup } from '../lookup/lookup.ts';
import { RequestLimitReached, type Send } from '../lookup/retries.ts';
import { sortNewestFirst } from '../lookup/times.ts';
import { changeAttempt, inheritAttempts, mayBeWitnessed, readAttempts, type Attempt } from './attempts.ts';
import { hashesOf } from './job.ts';
import { LIST_LAGS } from './list-lag.ts';

/** `partial` means that a request limit or Cancel ended the search. `no-list` means that the server has no list to ask. */
type Coverage = 'complete' | 'partial' | 'no-list' | 'failed';

export interface EarlierWitnesses {
  found: Map<string, Witness>;
  /** The fingerprints that may have a witness, each with the reason for the doubt. The admin decides about these. */
  unchecked: Map<string, string>;
  /** Those of them for which the list has an unfinished or unreadable entry. */
  withDoubtfulEntry: Set<string>;
  coverage: Coverage;
  /** When the search began. */
  startedAt: number;
}

export interface Search {
  target: WitnessTarget;
  send: Send;
  signal: AbortSignal;
  onProgress: (fingerprintsDone: number) => void;
  /** Chooses what to ask the server about. `hasUnfinishedAttempt` is true where this browser has a half-finished attempt. */
  shouldAsk: (hasUnfinishedAttempt: boolean) => boolean;
}

/** An entry that this browser's own unfinished attempt made is no earlier witness: finishing the attempt settles it. */
function isFromOwnAttempt(contract: string, entry: Witness, attempt: Attempt | undefined): boolean {
  if (!attempt) return false;
  if (isFromIntent(contract, entry, attempt.intentId)) return true;
  return witnessState(entry) === 'unfinished' && entry.signerPublicKey === attempt.signer;
}

function coverageAfter(failure: Error | undefined, signal: AbortSignal): Coverage {
  if (!failure) return 'complete';
  if (signal.aborted || failure instanceof RequestLimitReached) return 'partial';
  return routeIsAbsent(failure) ? 'no-list' : 'failed';
}

/** Rejects only where this browser's storage fails. What the server could not answer is part of the result. */
export async function findEarlierWitnesses(search: Search, dataHashes: string[]): Promise<EarlierWitnesses> {
  const { target, send, signal, onProgress, shouldAsk } = search;
  await inheritAttempts();
  const attempts = await readAttempts(target.contract, dataHashes);
  const found = new Map<string, Witness>();
  for (const [dataHash, { witness }] of attempts) if (witness) found.set(dataHash, witness);

  const hasUnfinishedAttempt = (dataHash: string): boolean => mayBeWitnessed(attempts.get(dataHash));
  const toAsk = dataHashes.filter((dataHash) => !found.has(dataHash) && shouldAsk(hasUnfinishedAttempt(dataHash)));
  const startedAt = Date.now();
  // This browser's own witnesses are asked about too. The newest shows whether the list is up to date, and any of them
  // may have been revoked.
  const own = sortNewestFirst([...found.values()]);
  const [ownNewest] = own;
  const lookup = new Lookup([...hashesOf(own.slice(0, 1)), ...toAsk, ...hashesOf(own)]);
  const failure = await lookup.run(target, send, onProgress).then(() => undefined, asError);
  const coverage = coverageAfter(failure, signal);
  const listLags = ownNewest !== undefined && lookup.lacks(ownNewest);

  for (const { id, dataHash } of own) {
    if (!lookup.entriesOf(dataHash).some((entry) => entry.id === id && witnessState(entry) === 'revoked')) continue;
    // The file is now judged by the list alone, as in any other browser.
    await changeAttempt(target.contract, dataHash, (stored) => (stored?.witness?.id === id ? undefined : stored));
    attempts.delete(dataHash);
    found.delete(dataHash);
    toAsk.push(dataHash);
  }

  const unchecked = new Map<string, string>();
  const withDoubtfulEntry = new Set<string>();
  const yieldIfDue = timeSlices();
  for (const dataHash of toAsk) {
    await yieldIfDue();
    const attempt = attempts.get(dataHash);
    const entries = lookup.entriesOf(dataHash).filter((entry) => !isFromOwnAttempt(target.contract, entry, attempt));
    const finding = judgeEntries(target.contract, dataHash, entries);
    if (finding.kind === 'witnessed') found.set(dataHash, finding.witness);
    // Finishing this browser's own attempt is always safe, so a doubt does not hold it back.
    if (found.has(dataHash) || hasUnfinishedAttempt(dataHash)) continue;
    const wasLeftUnanswered = coverage === 'failed' && !lookup.isComplete(dataHash);
    if ('reason' in finding) {
      unchecked.set(dataHash, finding.reason);
      withDoubtfulEntry.add(dataHash);
    } else if (failure && wasLeftUnanswered) {
      unchecked.set(dataHash, failure.message);
    } else if (listLags) {
      unchecked.set(dataHash, LIST_LAGS);
    }
  }
  return { found, unchecked, withDoubtfulEntry, coverage, startedAt };
}
