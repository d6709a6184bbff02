// What happens after the unlock. Its dialog can stay open for any time, so the files and the server are looked at again.
import type { WitnessTarget } from '../../api/witness-client.ts';
import { rememberWitnessedFile, type WitnessedFile } from '../../history/witnessed-files.ts';
import type { TaskContext } from '../../lib/task.ts';
import type { Unlocked } from '../../vault/secrets.ts';
import { witnessSigner } from '../../vault/signing.ts';
import { retryReads, senderFor } from '../lookup/retries.ts';
import { changeAttempt } from './attempts.ts';
import { findEarlierWitnesses, type EarlierWitnesses } from './earlier-witnesses.ts';
import type { JobState } from './job-state.ts';
import { hashesOf, withWitnesses } from './job.ts';
import { ListLagsBehind } from './list-lag.ts';
import { EarlierAttemptUnclear } from './record-witness.ts';
import { runBatch, type BatchResult } from './run-batch.ts';

/** Long enough to read the summary and unlock, so that an ordinary batch searches only once. */
const SEARCH_IS_FRESH_MS = 30_000;

interface Run {
  target: WitnessTarget;
  state: JobState & { earlier: EarlierWitnesses };
  /** The files that the unlock dialog showed. */
  files: WitnessedFile[];
  unlocked: Unlocked;
  acceptsSecondWitness: boolean;
}

function searchAgain({ target, state, files }: Run, context: TaskContext): Promise<EarlierWitnesses> {
  const { signal, step } = context;
  const isOld = Math.abs(Date.now() - state.earlier.startedAt) > SEARCH_IS_FRESH_MS;
  const isResumed = state.result !== undefined;
  const asksAboutAll = isOld || isResumed || files.length === 1 || state.earlier.coverage !== 'complete';
  return findEarlierWitnesses(
    {
      target,
      signal,
      send: retryReads(senderFor(context), signal),
      onProgress: step('Looking for earlier witnesses', files.length),
      // The first search skipped files with an unfinished attempt. They may have been witnessed from elsewhere since.
      shouldAsk: (hasUnfinishedAttempt) => hasUnfinishedAttempt || asksAboutAll,
    },
    hashesOf(files),
  );
}

/** Returns the job's state after this run. */
export async function signJob(run: Run, context: TaskContext): Promise<JobState> {
  const { target, state, files, unlocked, acceptsSecondWitness } = run;
  const { job, earlier } = state;
  const { signal, step } = context;
  const rememberName = async (file: WitnessedFile): Promise<void> => {
    if (job.kind !== 'fingerprint') await rememberWitnessedFile(unlocked.record.ownerPublicKey, file);
  };

  const latest = await searchAgain(run, context);
  const changed = await job.findChanged(files, context).catch((error: unknown) => {
    // After Cancel, the batch below signs nothing.
    if (signal.aborted) return new Map<string, Error>();
    throw error;
  });
  const unchanged = files.filter(({ dataHash }) => !changed.has(dataHash));

  const witnessedMeanwhile = withWitnesses(unchanged, latest.found);
  await Promise.allSettled(
    witnessedMeanwhile.flatMap(({ witness, ...file }) => [
      rememberName(file),
      changeAttempt(target.contract, file.dataHash, (stored) => stored && { ...stored, witness }),
    ]),
  );

  const unchecked = new Map([...earlier.unchecked, ...latest.unchecked]);
  const toSign = unchanged.filter(
    ({ dataHash }) => !latest.found.has(dataHash) && (acceptsSecondWitness || !unchecked.has(dataHash)),
  );
  const batch = await runBatch(
    {
      target,
      signal,
      rememberName,
      acceptsSecondWitness,
      doubtful: new Set([...earlier.withDoubtfulEntry, ...latest.withDoubtfulEntry]),
      signer: await witnessSigner(unlocked, target.contract, hashesOf(toSign)),
      send: senderFor(context),
      onProgress: step(job.kind === 'seal' ? 'Sealing' : 'Witnessing', toSign.length),
    },
    toSign,
  );

  const result: BatchResult = {
    stop: batch.stop,
    witnessed: [...(state.result?.witnessed ?? []), ...witnessedMeanwhile, ...batch.witnessed],
    failed: files.flatMap((file) => {
      const error = changed.get(file.dataHash);
      return error ? { ...file, error } : [];
    }),
  };
  for (const failure of batch.failed) {
    const isLeftToAdmin = failure.error instanceof EarlierAttemptUnclear || failure.error instanceof ListLagsBehind;
    if (isLeftToAdmin) unchecked.set(failure.dataHash, failure.error.message);
    else result.failed.push(failure);
  }
  const coverage = latest.coverage === 'failed' ? 'failed' : earlier.coverage;
  return { job, result, earlier: { ...earlier, unchecked, coverage } };
}
