import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { Muted, Row, Stack } from './layout.tsx';
import { Loading } from './notice.tsx';

interface Progress {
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

export interface Task {
  /** Cancels the previous run, if that is still going. */
  run: <Result>(work: (context: TaskContext) => Promise<Result>) => Promise<Result>;
  cancel: () => void;
  running: boolean;
  /** The progress bar, for the page to place. */
  status: ReactNode;
}

interface TaskOptions {
  /** False hides the Cancel button, for work that must not be left half done. */
  cancellable?: boolean;
  /** Called when the user presses Cancel. */
  onCancel?: () => void;
}

/** Drawing after every one of thousands of files would cost more than the files do. */
const REDRAW_MS = 250;

function TaskStatus({ progress, onCancel }: { progress: Progress; onCancel?: () => void }): ReactNode {
  const { label, done, total, delay } = progress;
  const isMeasurable = total !== undefined && done > 0;
  const showsCount = total === undefined ? done > 0 : total > 1;
  return (
    <Stack tight>
      <Row spread>
        <Loading>{delay ?? `${label}…`}</Loading>
        {onCancel && (
          <Button variant="link" onClick={onCancel}>
            Cancel
          </Button>
        )}
      </Row>
      <progress aria-label={label} value={isMeasurable ? done : undefined} max={total} />
      {showsCount && <Muted>{total ? `${Math.floor(done)} of ${total}` : `${done} so far`}</Muted>}
    </Stack>
  );
}

/** Long work that shows its progress. Its signal is aborted by Cancel, and when its screen is left. */
export function useTask({ cancellable = true, onCancel }: TaskOptions = {}): Task {
  const [shown, setShown] = useState<Progress>();
  const [running, setRunning] = useState(false);
  const latestRun = useRef<AbortController>(undefined);
  useEffect(() => () => latestRun.current?.abort(), []);
  const cancel = (): void => latestRun.current?.abort();

  async function run<Result>(work: (context: TaskContext) => Promise<Result>): Promise<Result> {
    cancel();
    const thisRun = new AbortController();
    latestRun.current = thisRun;
    let progress: Progress | undefined;
    // Nothing is drawn until the work has lasted or moved, so that quick work does not flash a progress bar.
    let hasDrawn = false;

    function draw(): void {
      hasDrawn = true;
      if (latestRun.current === thisRun) setShown(progress);
    }

    function update(change: Partial<Progress>): void {
      if (progress) progress = { ...progress, ...change };
    }

    function step(label: string, total?: number): (done: number) => void {
      progress = { label, done: 0, total };
      if (hasDrawn) draw();
      return (done) => {
        const isFirstMove = done > 0 && progress?.done === 0;
        update({ done });
        if (isFirstMove) draw();
      };
    }

    thisRun.signal.addEventListener('abort', () => update({ label: 'Stopping' }));
    setRunning(true);
    const timer = setInterval(draw, REDRAW_MS);
    try {
      return await work({ signal: thisRun.signal, step, explainDelay: (delay) => update({ delay }) });
    } finally {
      clearInterval(timer);
      progress = undefined;
      draw();
      if (latestRun.current === thisRun) setRunning(false);
    }
  }

  function cancelByUser(): void {
    cancel();
    onCancel?.();
  }
  const status = shown && <TaskStatus progress={shown} onCancel={cancellable ? cancelByUser : undefined} />;
  return { run, cancel, running, status };
}
