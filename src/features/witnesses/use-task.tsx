import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Muted, Row, Stack } from '../../ui/layout.tsx';
import { Loading } from '../../ui/notice.tsx';
import { retryOn429 } from './server/rate-limit.ts';
import { type Send } from './server/rate-limit.ts';

interface Progress {
  doing: string;
  done?: number;
  of?: number;
  waitingUntil?: number;
}

export interface Running {
  cancel: AbortSignal;
  send: Send;
  /** Begins a step, and returns how to say how many of its `of` items are done. */
  step: (doing: string, of?: number) => (done: number) => void;
}

export interface Task {
  /** Cancels the run before it, if that is still going. */
  run: <Result>(work: (running: Running) => Promise<Result>) => Promise<Result>;
  cancel: () => void;
  running: boolean;
  /** Its progress with Cancel, while it runs. */
  status: ReactNode;
}

/** Milliseconds. Drawing after every one of thousands of files would cost more than the files. */
const REDRAW = 250;

function Status({ progress, onCancel }: { progress: Progress; onCancel: () => void }): ReactNode {
  const { doing, done = 0, of, waitingUntil } = progress;
  return (
    <Stack tight>
      <Row spread>
        <Loading>
          {waitingUntil
            ? `Witnium asked for a pause. This goes on by itself at ${new Date(waitingUntil).toLocaleTimeString()}.`
            : `${doing}…`}
        </Loading>
        <Button variant="link" onClick={onCancel}>
          Cancel
        </Button>
      </Row>
      <progress aria-label={doing} value={(of && done) || undefined} max={of} />
      {of !== 1 && <Muted>{of ? `${Math.floor(done)} of ${of}` : `${done} so far`}</Muted>}
    </Stack>
  );
}

/** Long work that shows its progress, can be cancelled, and ends with its screen. */
export function useTask(onCancel?: () => void): Task {
  const [shown, setShown] = useState<Progress>();
  const [running, setRunning] = useState(false);
  const current = useRef<AbortController>(undefined);
  useEffect(() => () => current.current?.abort(), []);
  const cancel = (): void => current.current?.abort();

  async function run<Result>(work: (running: Running) => Promise<Result>): Promise<Result> {
    cancel();
    const mine = (current.current = new AbortController());
    const { signal } = mine;
    let progress: Progress | undefined;
    // Work that is over in a blink shows no progress at all.
    let drawn = false;
    function draw(): void {
      drawn = true;
      if (current.current === mine) setShown(progress);
    }
    function note(news: Partial<Progress>): void {
      progress &&= { ...progress, ...news };
    }
    function step(doing: string, of?: number): (done: number) => void {
      progress = { doing, of };
      if (drawn) draw();
      return (done) => {
        const firstMove = done > 0 && !progress?.done;
        note({ done });
        if (firstMove) draw();
      };
    }
    signal.addEventListener('abort', () => note({ doing: 'Stopping' }));
    setRunning(true);
    const timer = setInterval(draw, REDRAW);
    try {
      return await work({ cancel: signal, step, send: retryOn429(signal, (waitingUntil) => note({ waitingUntil })) });
    } finally {
      clearInterval(timer);
      progress = undefined;
      draw();
      if (current.current === mine) setRunning(false);
    }
  }

  function cancelByHand(): void {
    cancel();
    onCancel?.();
  }
  return { run, cancel, running, status: shown && <Status progress={shown} onCancel={cancelByHand} /> };
}
