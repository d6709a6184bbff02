import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { outcomeUnknown } from '../../../api/errors.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { useOwnerKey, useVault } from '../../../contract/vault-query.ts';
import { useUnlock } from '../../../custody/unlock.tsx';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { announceChange } from '../../../lib/news.ts';
import { useLeaveWarning } from '../../../ui/use-leave-warning.ts';
import { useTask } from '../../../ui/use-task.tsx';
import type { Unlocked } from '../../../vault/secrets.ts';
import { limitRequests, retryReads, senderFor } from '../../../witnessing/lookup/retries.ts';
import { keepReportIfSignedOut } from '../../../witnessing/batch/batch-report.ts';
import { findEarlierWitnesses } from '../../../witnessing/batch/earlier-witnesses.ts';
import { groupFiles, type FileGroups, type JobState } from '../../../witnessing/batch/job-state.ts';
import { hashesOf, withWitnesses, type Job } from '../../../witnessing/batch/job.ts';
import { rememberNewNames } from '../../../witnessing/batch/new-names.ts';
import { runJob } from '../../../witnessing/batch/run-job.ts';
import { unlockTitle, WhatIsSigned } from './what-is-signed.tsx';

export interface JobControls {
  state: JobState | undefined;
  groups: FileGroups;
  /** Replaces the job. Undefined leaves none. */
  setJob: (job: Job | undefined) => void;
  /** Looks for earlier witnesses of the job's files. Resolves to false if it was cancelled. */
  search: (requestLimit?: number) => Promise<boolean>;
  /** Finishes the search, asks for one unlock, and witnesses what remains. */
  run: (options?: { acceptsSecondWitness: boolean }) => Promise<void>;
  isSearching: boolean;
  isRunning: boolean;
  /** The progress bar of the search or the run. */
  status: ReactNode;
}

/** Takes one job from the search for earlier witnesses, through the unlock, to its result. */
export function useWitnessJob(target: WitnessTarget): JobControls {
  const record = useVault().data?.record;
  const ownerKey = useOwnerKey();
  const unlock = useUnlock();
  const searchTask = useTask();
  const runTask = useTask();
  useLeaveWarning(runTask.running);

  const [state, setState] = useState<JobState>();
  /** The same state, for the async functions below, which outlive the render that made them. */
  const latestState = useRef<JobState>(undefined);
  const latestSearch = useRef<Promise<boolean>>(undefined);
  /** After a lost answer, "Try again" continues the same action, so it reuses that unlock and does not ask again. */
  const unlockForRetry = useRef<{ unlocked: Unlocked; shownHashes: Set<string> }>(undefined);

  // The end of the session takes this screen away, often right after the batch has finished.
  useEffect(
    () => () => keepReportIfSignedOut(ownerKey, target.contract, latestState.current),
    [ownerKey, target.contract],
  );

  /** Ignores the late result of a job that has been replaced. */
  function update(job: Job, change: Partial<JobState>): void {
    if (latestState.current?.job !== job) return;
    latestState.current = { ...latestState.current, ...change };
    setState(latestState.current);
  }

  function setJob(job: Job | undefined): void {
    searchTask.cancel();
    latestSearch.current = undefined;
    unlockForRetry.current = undefined;
    latestState.current = job && { job };
    setState(latestState.current);
  }

  function search(requestLimit = Infinity): Promise<boolean> {
    const job = latestState.current?.job;
    if (!job) return Promise.resolve(false);
    const searching = searchTask.run(async (context) => {
      const { signal, step } = context;
      const earlier = await findEarlierWitnesses(
        {
          target,
          signal,
          send: limitRequests(retryReads(senderFor(context), signal), requestLimit),
          onProgress: step('Looking for earlier witnesses', job.files.length),
          // A half-finished attempt stays among the files to witness, because finishing it is what settles it.
          shouldAsk: (hasUnfinishedAttempt) => !hasUnfinishedAttempt,
        },
        hashesOf(job.files),
      );
      if (latestSearch.current !== searching) return false;
      latestSearch.current = undefined;
      update(job, { earlier });
      if (ownerKey && job.kind !== 'fingerprint')
        void rememberNewNames(ownerKey, withWitnesses(job.files, earlier.found));
      return !signal.aborted;
    });
    latestSearch.current = searching;
    // A search that fails is forgotten, so that the next press starts another.
    searching.catch(() => {
      if (latestSearch.current === searching) latestSearch.current = undefined;
    });
    return searching;
  }

  /** Waits for a search that is under way, and starts another if that one left questions open. */
  async function finishSearch(acceptsSecondWitness: boolean): Promise<boolean> {
    if (latestSearch.current && !(await latestSearch.current)) return false;
    const earlier = latestState.current?.earlier;
    if (!earlier || earlier.coverage === 'partial') return search();
    const mayResolveDoubts = earlier.unchecked.size > 0 && !acceptsSecondWitness;
    return mayResolveDoubts ? search() : true;
  }

  async function unlockFor({ job, earlier }: JobState, files: WitnessedFile[]): Promise<Unlocked | null> {
    const kept = unlockForRetry.current;
    unlockForRetry.current = undefined;
    if (kept) {
      const { unlocked, shownHashes } = kept;
      const isValid =
        Date.now() < unlocked.secret.until && unlocked.record.signingPublicKey === record?.signingPublicKey;
      if (isValid && files.every(({ dataHash }) => shownHashes.has(dataHash))) return unlocked;
    }
    const risksSecondWitness =
      earlier?.coverage === 'no-list' || files.some(({ dataHash }) => earlier?.unchecked.has(dataHash));
    const what = <WhatIsSigned kind={job.kind} files={files} risksSecondWitness={risksSecondWitness} />;
    return unlock({ title: unlockTitle(job.kind, files.length), what, record });
  }

  /** The folder may have changed since it was read, so it is checked again before the page calls it sealed already. */
  async function requireUnchanged(job: Job): Promise<void> {
    await runTask.run(async (context) => {
      try {
        const [change] = (await job.findChanged(job.files, context)).values();
        if (change) throw change;
      } catch (error) {
        update(job, { earlier: undefined });
        if (!context.signal.aborted) throw error;
      }
    });
  }

  async function run({ acceptsSecondWitness } = { acceptsSecondWitness: false }): Promise<void> {
    const job = latestState.current?.job;
    if (!(await finishSearch(acceptsSecondWitness))) return;
    const before = latestState.current;
    if (!before?.earlier || before.job !== job) return;
    const { earlier } = before;
    const { toWitness, unchecked } = groupFiles(before);
    const files = acceptsSecondWitness ? [...toWitness, ...unchecked] : toWitness;
    if (files.length === 0) {
      if (job.kind === 'seal') await requireUnchanged(job);
      return;
    }

    const unlocked = await unlockFor(before, files);
    if (!unlocked) return;
    const after = await runTask.run((context) =>
      runJob({ target, state: { ...before, earlier }, files, unlocked, acceptsSecondWitness }, context),
    );
    const answerWasLost = outcomeUnknown(after.result?.stop ?? after.result?.failed[0]?.error);
    if (answerWasLost) unlockForRetry.current = { unlocked, shownHashes: new Set(hashesOf(files)) };
    update(job, after);
    keepReportIfSignedOut(ownerKey, target.contract, after);
    void announceChange();
  }

  return {
    state,
    groups: useMemo(() => groupFiles(state), [state]),
    setJob,
    search,
    run,
    isSearching: searchTask.running,
    isRunning: runTask.running,
    status: runTask.status ?? searchTask.status,
  };
}
