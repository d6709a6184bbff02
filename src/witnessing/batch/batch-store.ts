// One choice of the admin's, from reading the files to their witnesses and the folder's seal. A new choice is a new batch.
import { asError } from '../../lib/as-error.ts';
import type { PickedFile } from '../../lib/picked-files.ts';
import { createStore, type Watchable } from '../../lib/store.ts';
import { createTaskRunner, type Progress, type TaskContext } from '../../lib/task.ts';
import { prepareSeal } from '../seals/seal-job.ts';
import type { SealList } from '../seals/seal-list.ts';
import { describePick, filesJob, readChoice, type Choice } from './choice.ts';
import { createJobRunner, type JobRunner, type JobStatus, type RunRequest, type Surroundings } from './job-runner.ts';
import { fingerprintJob, type Job } from './job.ts';

/** A folder that is chosen for sealing needs no search for its files' own witnesses, so that stops after this many requests. */
const SEALING_REQUEST_LIMIT = 50;

/** The two jobs that can be run on one choice. */
export type JobName = 'witnessing' | 'sealing';

export interface ChosenFiles {
  /** A promise, because a dropped folder takes a while to list. */
  listing: Promise<PickedFile[]>;
  meantFor: JobName;
  /** A browser's picker can hide files that a drop shows. */
  wasDropped: boolean;
}
export type Source = ChosenFiles | { dataHash: string };

export interface BatchState {
  isReading: boolean;
  readingProgress?: Progress;
  /** Absent until the files have been read, and for a pasted fingerprint. */
  choice?: Choice;
  witnessing?: JobStatus;
  /** Absent, like `sealList`, until the admin has asked for a seal. */
  sealing?: JobStatus;
  sealList?: SealList;
  /** The job that the admin has asked for, until it has ended or they have cancelled its unlock. */
  busyWith?: JobName;
  /** Why the files could not be read, or why the last job could not be run. */
  error?: Error;
}

export interface Batch extends Watchable<BatchState> {
  source: Source;
  /** Runs one job at a time. A failure goes into the state. */
  run: (name: JobName, request: RunRequest) => Promise<void>;
  /** Looks again for earlier witnesses, without a limit. */
  lookUp: (name: JobName) => void;
  cancel: (name: JobName) => void;
  /** Stops everything for good. */
  close: () => void;
}

export function startBatch(source: Source, surroundings: Surroundings): Batch {
  const store = createStore<BatchState>({ isReading: 'listing' in source });
  const reading = createTaskRunner();
  const runners: Partial<Record<JobName, JobRunner>> = {};
  const closing = new AbortController();

  function addJob(name: JobName, job: Job): JobRunner {
    const runner = createJobRunner(job, surroundings, closing.signal);
    const show = (): void => store.update({ [name]: runner.read() });
    runner.subscribe(show);
    show();
    runners[name] = runner;
    return runner;
  }

  async function read({ listing, meantFor }: ChosenFiles, context: TaskContext): Promise<void> {
    try {
      context.step('Looking for files', 1);
      const picked = await listing;
      context.signal.throwIfAborted();
      const choice = await readChoice(picked, describePick(picked), context);
      context.signal.throwIfAborted();
      addJob('witnessing', filesJob(choice)).lookUp(meantFor === 'sealing' ? SEALING_REQUEST_LIMIT : Infinity);
      store.update({ isReading: false, choice });
    } catch (error) {
      store.update({ isReading: false, error: asError(error) });
    }
  }

  async function addSeal(): Promise<JobRunner | undefined> {
    const { choice } = store.read();
    if (choice?.folder === undefined) return undefined;
    const { job, list } = await prepareSeal(choice.folder, choice);
    store.update({ sealList: list });
    return addJob('sealing', job);
  }

  async function run(name: JobName, request: RunRequest): Promise<void> {
    if (store.read().busyWith) return;
    store.update({ busyWith: name, error: undefined });
    try {
      const runner = runners[name] ?? (name === 'sealing' ? await addSeal() : undefined);
      await runner?.run(request);
      store.update({ busyWith: undefined });
    } catch (error) {
      store.update({ busyWith: undefined, error: asError(error) });
    }
  }

  reading.subscribe(() => store.update({ readingProgress: reading.read().progress }));
  closing.signal.addEventListener('abort', reading.cancel);
  if ('listing' in source) void reading.run((context) => read(source, context));
  else addJob('witnessing', fingerprintJob(source.dataHash));

  return {
    source,
    read: store.read,
    subscribe: store.subscribe,
    run,
    lookUp: (name) => runners[name]?.lookUp(),
    cancel: (name) => runners[name]?.cancel(),
    close: () => closing.abort(),
  };
}
