import { useEffect, useRef, useState } from 'react';
import { ShareCollector, type CollectorState } from '../recovery/kits/share-collector.ts';
import type { RecoveryFile } from '../recovery/recovery-file.ts';
import { asError } from '../ui/as-error.ts';
import { atField, type ShownError } from '../ui/field-error.ts';
import type { VaultRecord } from '../vault/format.ts';
import type { Unlocked } from '../vault/secrets.ts';

interface Options {
  /** For a rehearsal: the one record that the shares have to open. */
  only?: VaultRecord;
  /** For a test: every record that was given has to open, and not just one. A rehearsal is always strict. */
  strict?: boolean;
  /** Refuses a record as soon as there is a share for it, so that no holder is fetched in vain. */
  check?: (file: RecoveryFile) => Promise<void>;
  /** Runs by itself once enough shares have opened the record. */
  onOpened: (unlocked: Unlocked) => Promise<void>;
  onChange?: () => void;
}

export interface CollectorView extends CollectorState {
  reading: boolean;
  error: ShownError | null;
  /** Changes whenever the fields should start empty again. */
  round: number;
  /** With none, the file is taken back. */
  addSources: (sources: Blob[]) => void;
  /** Resolves to whether the share was counted. */
  addShare: (text: string) => Promise<boolean>;
  /** What there is once everything that was given has been read. */
  settled: () => Promise<CollectorState>;
  retry: () => void;
  dismissError: () => void;
  startAgain: () => void;
}

/** Files, kits and shares as they come in, read one at a time. The shares themselves stay out of React's state. */
export function useShareCollector({ only, strict, check, onOpened, onChange }: Options): CollectorView {
  const [collector] = useState(() => new ShareCollector(only, strict));
  const [view, setView] = useState({ ...collector.state, error: null as ShownError | null });
  const [reading, setReading] = useState(0);
  const [round, setRound] = useState(0);
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const mounted = useRef(false);
  useEffect(() => {
    mounted.current = true;
    return () => {
      mounted.current = false;
      collector.reset();
    };
  }, [collector]);

  function reset(): void {
    collector.reset();
    setRound((last) => last + 1);
  }

  async function openIfEnough(): Promise<boolean> {
    const { file, progress } = collector.state;
    if (file && progress) await check?.(file).catch(atField('source'));
    const unlocked = await collector.open();
    // What opened may be an earlier kit, and not the record that was checked above.
    if (unlocked) await check?.({ version: 2, record: unlocked.record }).catch(atField('source'));
    // Whoever closed the dialog while a photo was being read has cancelled.
    if (!unlocked || !mounted.current) return false;
    await onOpened(unlocked);
    reset();
    return true;
  }

  /** Resolves to whether the work itself succeeded. */
  function step(work: () => Promise<void> | void): Promise<boolean> {
    onChange?.();
    setView((last) => ({ ...last, error: null }));
    const done = queue.current.then(async () => {
      const refusal = await Promise.resolve(work()).then(() => null, asError);
      const error = await openIfEnough().then(
        (opened) => (opened ? null : refusal),
        (failure) => refusal ?? asError(failure),
      );
      setView({ ...collector.state, error });
      return !refusal;
    });
    queue.current = done;
    return done;
  }

  return {
    ...view,
    reading: reading > 0,
    round,
    addSources(sources) {
      setReading((count) => count + 1);
      void step(() => collector.addSources(sources).catch(atField('source'))).then(() =>
        setReading((count) => count - 1),
      );
    },
    addShare: (text) => step(() => collector.addShare(text).catch(atField('share'))),
    settled: () => queue.current.then(() => collector.state),
    retry: () => void step(() => undefined),
    dismissError: () => setView((last) => ({ ...last, error: null })),
    startAgain: () => void step(reset),
  };
}
