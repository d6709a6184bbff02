import { useEffect, useRef, useState, type ReactNode } from 'react';
import { readRecordSource } from '../recovery/read-record-source.ts';
import { ShareCollector, type CollectorState } from '../recovery/kits/share-collector.ts';
import type { RecoveryFile } from '../recovery/recovery-file.ts';
import { asError } from '../lib/as-error.ts';
import { atField, type ShownError } from '../ui/field-error.ts';
import { useTask } from '../ui/use-task.tsx';
import type { VaultRecord } from '../vault/format.ts';
import type { Unlocked } from '../vault/secrets.ts';

interface Options {
  /** For a rehearsal: the one record that the shares have to open. */
  only?: VaultRecord;
  /** For a test: every record that was given has to open, and not just one. A rehearsal is always strict. */
  strict?: boolean;
  /** Refuses a record as soon as there is a share for it, so that no holder is fetched in vain. */
  check?: (file: RecoveryFile) => Promise<void>;
  /** Runs by itself once enough shares have opened the record. It is given the names of the files that took part. */
  onOpened: (unlocked: Unlocked, names: string[]) => Promise<void>;
  /** Called whenever what was said about the earlier files and shares no longer holds. */
  onChange?: () => void;
}

export interface CollectorView extends CollectorState {
  reading: boolean;
  /** The progress bar, for the page to place. */
  status: ReactNode;
  error: ShownError | null;
  /** Changes whenever the fields should start empty again. */
  round: number;
  /** With no source, the chosen file is taken back. */
  addSources: (sources: Blob[]) => void;
  /** Resolves to whether the share was counted. */
  addShare: (text: string) => Promise<boolean>;
  /** Resolves to the state once everything that was given has been read. */
  settled: () => Promise<CollectorState>;
  retry: () => void;
  dismissError: () => void;
  startAgain: () => void;
}

function newCollector({ only, strict }: Options): ShareCollector {
  if (only) return new ShareCollector({ name: 'rehearsal', record: only });
  return new ShareCollector({ name: strict ? 'test' : 'restore' });
}

/** Takes files, kits and shares as they come, and reads them one at a time. The shares stay out of React's state. */
export function useShareCollector(options: Options): CollectorView {
  const { check, onOpened, onChange } = options;
  const [collector] = useState(() => newCollector(options));
  const [view, setView] = useState<CollectorState & { error: ShownError | null }>({ ...collector.state, error: null });
  const [picksBeingRead, setPicksBeingRead] = useState(0);
  const [round, setRound] = useState(0);
  const task = useTask();
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const mounted = useRef(false);
  const resetsWaiting = useRef(0);
  useEffect(() => {
    mounted.current = true;
    return () => {
      mounted.current = false;
      collector.reset();
    };
  }, [collector]);

  /** Whoever has closed the dialog or pressed "Start again" no longer wants the work that was under way. */
  function isAbandoned(): boolean {
    return !mounted.current || resetsWaiting.current > 0;
  }

  function emptyFields(): void {
    setRound((last) => last + 1);
  }

  function dismissError(): void {
    setView((last) => ({ ...last, error: null }));
  }

  /** Takes away the last verdict and error, which were about the earlier files and shares. */
  function clearOutcome(): void {
    onChange?.();
    dismissError();
  }

  /** Resolves to whether the keys were opened. */
  async function openIfEnough(): Promise<boolean> {
    const { file, progress } = collector.state;
    if (file && progress) await check?.(file).catch(atField('source'));
    const unlocked = await collector.open();
    if (!unlocked) return false;
    // What opened may be an earlier kit, and not the record that was checked above.
    await check?.({ version: 2, record: unlocked.record }).catch(atField('source'));
    if (isAbandoned()) return false;
    await onOpened(unlocked, collector.namesInUse);
    collector.reset();
    if (!isAbandoned()) emptyFields();
    return true;
  }

  async function runStep(work: () => Promise<void> | void): Promise<boolean> {
    if (isAbandoned()) return false;
    // An earlier step may have given its answer while this one was waiting in the queue.
    clearOutcome();
    const workError = await Promise.resolve(work()).then(() => null, asError);
    let error = workError;
    try {
      // In a restore, one bad file does not matter if the others open the keys. A test does not open them then.
      if (await openIfEnough()) error = null;
    } catch (failure) {
      error ??= asError(failure);
    }
    setView({ ...collector.state, error });
    return workError === null;
  }

  /** Does the work after all earlier work, and then tries to open the keys. Resolves to whether the work succeeded. */
  function enqueue(work: () => Promise<void> | void): Promise<boolean> {
    clearOutcome();
    const done = queue.current.then(() => runStep(work));
    queue.current = done;
    return done;
  }

  function readSources(sources: Blob[]): Promise<void> {
    return task.run((context) => collector.addSources(sources, (source) => readRecordSource(source, context)));
  }

  function addSources(sources: Blob[]): void {
    setPicksBeingRead((count) => count + 1);
    const done = enqueue(() => readSources(sources).catch(atField('source')));
    void done.then(() => setPicksBeingRead((count) => count - 1));
  }

  function startAgain(): void {
    // Emptying the file field replaces it. If that waited in the queue, a pick begun in the meantime would be lost.
    emptyFields();
    clearOutcome();
    task.cancel();
    resetsWaiting.current++;
    queue.current = queue.current.then(() => {
      resetsWaiting.current--;
      // The abandoned work may still have given a verdict.
      clearOutcome();
      collector.reset();
      setView({ ...collector.state, error: null });
    });
  }

  async function settled(): Promise<CollectorState> {
    // More may join the queue during the wait.
    let awaited: Promise<unknown>;
    do {
      awaited = queue.current;
      await awaited;
    } while (awaited !== queue.current);
    return collector.state;
  }

  return {
    ...view,
    reading: picksBeingRead > 0,
    status: task.status,
    round,
    addSources,
    addShare: (text) => enqueue(() => collector.addShare(text).catch(atField('share'))),
    settled,
    retry: () => void enqueue(() => undefined),
    dismissError,
    startAgain,
  };
}
