// Takes one job from the search for earlier witnesses, through the unlock, to its result.
import { outcomeUnknown } from '../../api/errors.ts';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { mergeWitnessedFiles, type WitnessedFile } from '../../history/witnessed-files.ts';
import { createStore, type Watchable } from '../../lib/store.ts';
import { createTaskRunner, type Progress, type TaskContext } from '../../lib/task.ts';
import type { Unlocked } from '../../vault/secrets.ts';
import { limitRequests, retryReads, senderFor } from '../lookup/retries.ts';
import { findEarlierWitnesses } from './earlier-witnesses.ts';
import { groupFiles, type FileGroups, type JobState } from './job-state.ts';
import { hashesOf, withWitnesses, type Job } from './job.ts';
import { signJob } from './sign-job.ts';

/** Where a job runs, and whom it tells. */
export interface Surroundings {
  target: WitnessTarget;
  /** Names are stored under this key. Without it, a search stores none. */
  ownerKey: string | undefined;
  onNamesStored: () => void;
  onRunEnded: () => void;
}

/** What the unlock dialog must show, since it is also the confirmation. */
export interface ToSign {
  kind: Job['kind'];
  files: WitnessedFile[];
  risksSecondWitness: boolean;
}

export interface RunRequest {
  /** Resolves to null if the admin cancels. */
  askToUnlock: (toSign: ToSign) => Promise<Unlocked | null>;
  /** The key that this browser signs with now. */
  signingKey: string | undefined;
  acceptsSecondWitness: boolean;
}

export interface JobStatus extends JobState {
  groups: FileGroups;
  isSearching: boolean;
  isRunning: boolean;
  progress?: Progress;
}

export interface JobRunner extends Watchable<JobStatus> {
  /** Looks for earlier witnesses. It never rejects: after a failure, `run` searches again and reports it. */
  lookUp: (requestLimit?: number) => void;
  /** Finishes the search, asks for one unlock, and witnesses what remains. */
  run: (request: RunRequest) => Promise<void>;
  /** Stops the search or the run. What is done stays done. */
  cancel: () => void;
}

/** Once `closed` is aborted, the runner stops and begins nothing more. */
export function createJobRunner(job: Job, surroundings: Surroundings, closed: AbortSignal): JobRunner {
  const { target, ownerKey, onNamesStored, onRunEnded } = surroundings;
  const store = createStore<JobStatus>({ job, groups: groupFiles({ job }), isSearching: false, isRunning: false });
  const searching = createTaskRunner();
  const running = createTaskRunner();
  let searchUnderWay: Promise<boolean> | undefined;
  let requestLimit = Infinity;
  /** After a lost answer, "Try again" continues the same action, so it reuses that unlock and does not ask again. */
  let unlockForRetry: { unlocked: Unlocked; shownHashes: Set<string> } | undefined;

  function showTasks(): void {
    const [search, run] = [searching.read(), running.read()];
    store.update({ isSearching: search.running, isRunning: run.running, progress: run.progress ?? search.progress });
  }

  function update(change: Partial<JobState>): void {
    store.update({ ...change, groups: groupFiles({ ...store.read(), ...change }) });
  }

  function cancel(): void {
    searching.cancel();
    running.cancel();
  }

  /** Rejects if a file has changed since it was read, and resolves to false if it was cancelled. */
  async function confirmUnchanged(context: TaskContext): Promise<boolean> {
    try {
      const [change] = (await job.findChanged(job.files, context)).values();
      if (change) throw change;
      return true;
    } catch (error) {
      update({ earlier: undefined });
      if (context.signal.aborted) return false;
      throw error;
    }
  }

  async function findEarlier(context: TaskContext): Promise<boolean> {
    const { signal, step } = context;
    const earlier = await findEarlierWitnesses(
      {
        target,
        signal,
        send: limitRequests(retryReads(senderFor(context), signal), () => requestLimit),
        onProgress: step('Looking for earlier witnesses', job.files.length),
        // A half-finished attempt stays among the files to witness, because finishing it is what settles it.
        shouldAsk: (hasUnfinishedAttempt) => !hasUnfinishedAttempt,
      },
      hashesOf(job.files),
    );
    // A seal is asked for long after the folder was read, so the page must not call it sealed already on that reading.
    if (job.kind === 'seal' && earlier.found.size > 0 && !(await confirmUnchanged(context))) return false;
    update({ earlier });
    if (ownerKey && job.kind !== 'fingerprint' && earlier.found.size > 0) {
      // The names are a convenience, so a failure to store them is not reported.
      mergeWitnessedFiles(ownerKey, withWitnesses(job.files, earlier.found)).then(onNamesStored, () => undefined);
    }
    return !signal.aborted;
  }

  /** Joins the search that is under way and gives it this limit, or starts one. Resolves to false if it was cancelled. */
  function search(limit = Infinity): Promise<boolean> {
    requestLimit = limit;
    searchUnderWay ??= searching.run(findEarlier).finally(() => (searchUnderWay = undefined));
    return searchUnderWay;
  }

  /** Waits for a search that is under way, and starts another if that one left questions open. */
  async function finishSearch(acceptsSecondWitness: boolean): Promise<boolean> {
    if (searchUnderWay && !(await search())) return false;
    const { earlier } = store.read();
    if (!earlier || earlier.coverage === 'partial') return search();
    const mayResolveDoubts = earlier.unchecked.size > 0 && !acceptsSecondWitness;
    return mayResolveDoubts ? search() : true;
  }

  function takeUnlockForRetry(files: WitnessedFile[], signingKey: string | undefined): Unlocked | undefined {
    if (!unlockForRetry) return undefined;
    const { unlocked, shownHashes } = unlockForRetry;
    unlockForRetry = undefined;
    const isValid = Date.now() < unlocked.secret.until && unlocked.record.signingPublicKey === signingKey;
    return isValid && files.every(({ dataHash }) => shownHashes.has(dataHash)) ? unlocked : undefined;
  }

  async function run({ askToUnlock, signingKey, acceptsSecondWitness }: RunRequest): Promise<void> {
    if (closed.aborted || !(await finishSearch(acceptsSecondWitness))) return;
    const { earlier, result, groups } = store.read();
    if (!earlier) return;
    const files = acceptsSecondWitness ? [...groups.toWitness, ...groups.unchecked] : groups.toWitness;
    if (files.length === 0) return;

    const risksSecondWitness =
      earlier.coverage === 'no-list' || files.some(({ dataHash }) => earlier.unchecked.has(dataHash));
    const unlocked =
      takeUnlockForRetry(files, signingKey) ?? (await askToUnlock({ kind: job.kind, files, risksSecondWitness }));
    if (!unlocked || closed.aborted) return;

    await running.run(async (context) => {
      const state = { job, earlier, result };
      const after = await signJob({ target, state, files, unlocked, acceptsSecondWitness }, context);
      const answerWasLost = outcomeUnknown(after.result?.stop ?? after.result?.failed[0]?.error);
      if (answerWasLost) unlockForRetry = { unlocked, shownHashes: new Set(hashesOf(files)) };
      update(after);
    });
    onRunEnded();
  }

  searching.subscribe(showTasks);
  running.subscribe(showTasks);
  closed.addEventListener('abort', cancel);
  return {
    read: store.read,
    subscribe: store.subscribe,
    lookUp: (limit) => void search(limit).catch(() => undefined),
    run,
    cancel,
  };
}
