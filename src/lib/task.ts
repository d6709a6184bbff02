// Long work that reports its progress and can be cancelled.
import { createStore, type Watchable } from './store.ts';

export interface Progress {
  label: string;
  done: number;
  total?: number;
  /** Shown in place of the label while the work is held up. */
  delay?: string;
}

/** What running work uses to report its progress, and to learn that it was cancelled. */
export interface TaskContext {
  signal: AbortSignal;
  /** Begins a step, and returns a function that reports how many of its items are done. */
  step: (label: string, total?: number) => (done: number) => void;
  /** Says why the work is held up. Pass undefined once it has resumed. */
  explainDelay: (sentence: string | undefined) => void;
}

export interface TaskRunner extends Watchable<{ running: boolean; progress?: Progress }> {
  /** Cancels the previous run, if that is still going. */
  run: <Result>(work: (context: TaskContext) => Promise<Result>) => Promise<Result>;
  cancel: () => void;
}

/** Drawing after every one of thousands of files would cost more than the files do. */
const PUBLISH_EVERY_MS = 250;

export function createTaskRunner(): TaskRunner {
  const store = createStore<ReturnType<TaskRunner['read']>>({ running: false });
  let latestRun: AbortController | undefined;
  const cancel = (): void => latestRun?.abort();

  async function run<Result>(work: (context: TaskContext) => Promise<Result>): Promise<Result> {
    cancel();
    const thisRun = new AbortController();
    latestRun = thisRun;
    let progress: Progress | undefined;
    // Nothing is published until the work has lasted or moved, so that quick work does not flash a progress bar.
    let hasPublished = false;

    function publish(): void {
      hasPublished = true;
      if (latestRun === thisRun && store.read().progress !== progress) store.update({ progress });
    }

    function update(change: Partial<Progress>): void {
      if (progress) progress = { ...progress, ...change };
    }

    function step(label: string, total?: number): (done: number) => void {
      progress = { label, done: 0, total };
      if (hasPublished) publish();
      return (done) => {
        const isFirstMove = done > 0 && progress?.done === 0;
        update({ done });
        if (isFirstMove) publish();
      };
    }

    thisRun.signal.addEventListener('abort', () => update({ label: 'Stopping' }));
    store.update({ running: true });
    const timer = setInterval(publish, PUBLISH_EVERY_MS);
    try {
      return await work({ signal: thisRun.signal, step, explainDelay: (delay) => update({ delay }) });
    } finally {
      clearInterval(timer);
      progress = undefined;
      if (latestRun === thisRun) store.update({ running: false, progress });
    }
  }

  return { read: store.read, subscribe: store.subscribe, run, cancel };
}
