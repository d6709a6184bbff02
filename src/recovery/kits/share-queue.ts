// Gives a collector its files and shares one at a time, and opens the keys once there are enough. The dashboard and
// recover.html both use it.
import { asError } from '../../lib/as-error.ts';
import { createStore, type Watchable } from '../../lib/store.ts';
import type { Unlocked } from '../../vault/secrets.ts';
import type { RecoveryFile } from '../recovery-file.ts';
import { ShareCollector, type CollectorState, type Purpose } from './share-collector.ts';

export interface QueueState extends CollectorState {
  /** What went wrong in the last step. */
  error: Error | null;
  /** Changes whenever the fields should start empty again. */
  round: number;
}

export interface Listeners {
  /** Refuses a record as soon as there is a share for it, so that no holder is fetched in vain. */
  check?: (file: RecoveryFile) => Promise<void>;
  /** Runs once enough shares have opened the record. `names` are the files that took part. */
  onOpened: (unlocked: Unlocked, sources: { names: string[]; history?: Blob }) => Promise<void>;
  /** Called whenever what was said about the earlier files and shares no longer holds. */
  onChange?: () => void;
}

type Work = (collector: ShareCollector) => Promise<void>;

export interface ShareQueue extends Watchable<QueueState> {
  /** Does the work after all earlier work, and then tries to open the keys. Resolves to whether the work succeeded. */
  run: (work: Work, listeners: Listeners) => Promise<boolean>;
  /** Resolves once all the work is done, with a way to tell whether more has come since. */
  settled: () => Promise<QueueState & { hasChanged: () => boolean }>;
  dismissError: () => void;
  /** Abandons the work that is waiting or under way, and zeroes the shares. */
  startAgain: (onChange?: () => void) => void;
}

export function createShareQueue(purpose: Purpose): ShareQueue {
  const collector = new ShareCollector(purpose);
  const store = createStore<QueueState>({ ...collector.state, error: null, round: 0 });
  let lastStep: Promise<unknown> = Promise.resolve();
  let attempt = new AbortController();

  const dismissError = (): void => store.update({ error: null });
  const emptyFields = (): void => store.update({ round: store.read().round + 1 });

  function enqueue<Result>(step: () => Promise<Result> | Result, onChange?: () => void): Promise<Result> {
    onChange?.();
    dismissError();
    const done = lastStep.then(() => {
      // An earlier step may have given its answer while this one was waiting.
      onChange?.();
      dismissError();
      return step();
    });
    lastStep = done;
    return done;
  }

  /** Resolves to whether the keys were opened. */
  async function openIfEnough({ check, onOpened }: Listeners, abandoned: AbortSignal): Promise<boolean> {
    const { file, progress } = collector.state;
    if (file && progress) await check?.(file);
    const unlocked = await collector.open();
    if (!unlocked) return false;
    // What opened may be an earlier kit, and not the record that was checked above.
    await check?.({ version: 2, record: unlocked.record });
    if (abandoned.aborted) return false;
    await onOpened(unlocked, { names: collector.namesInUse, history: collector.state.history });
    collector.reset();
    if (!abandoned.aborted) emptyFields();
    return true;
  }

  async function runStep(work: Work, listeners: Listeners, abandoned: AbortSignal): Promise<boolean> {
    if (abandoned.aborted) return false;
    const workError = await work(collector).then(() => null, asError);
    let error = workError;
    try {
      // In a restore, one bad file does not matter if the others open the keys. A test does not open them then.
      if (await openIfEnough(listeners, abandoned)) error = null;
    } catch (failure) {
      error ??= asError(failure);
    }
    if (!abandoned.aborted) store.update({ ...collector.state, error });
    return workError === null;
  }

  function run(work: Work, listeners: Listeners): Promise<boolean> {
    const { signal } = attempt;
    return enqueue(() => runStep(work, listeners, signal), listeners.onChange);
  }

  function startAgain(onChange?: () => void): void {
    attempt.abort();
    attempt = new AbortController();
    // If this waited in the queue, it would wipe whatever is picked or pasted in the meantime.
    emptyFields();
    void enqueue(() => {
      collector.reset();
      store.update(collector.state);
    }, onChange);
  }

  async function settled(): ReturnType<ShareQueue['settled']> {
    const awaited = lastStep;
    await awaited;
    const hasChanged = (): boolean => lastStep !== awaited;
    return hasChanged() ? settled() : { ...store.read(), hasChanged };
  }

  return { read: store.read, subscribe: store.subscribe, run, settled, dismissError, startAgain };
}
