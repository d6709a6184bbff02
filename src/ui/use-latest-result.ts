import { useState, type ReactNode } from 'react';
import { asError } from '../lib/as-error.ts';
import { useTask, type TaskContext } from './use-task.tsx';

interface Result<Value> {
  value?: Value;
  error?: Error;
  /** Set where the user pressed Cancel. */
  wasCancelled?: boolean;
}

export interface LatestResult<Value> extends Result<Value> {
  /** Forgets the previous result at once, so that it is never shown for the new input. */
  start: (work: (context: TaskContext) => Promise<Value>) => void;
  clear: () => void;
  /** The progress bar. */
  status: ReactNode;
}

/** Runs work with a progress bar, and keeps the result of the latest run only. A run that was replaced leaves nothing. */
export function useLatestResult<Value>(onCancel?: () => void): LatestResult<Value> {
  const [result, setResult] = useState<Result<Value>>({});
  const task = useTask({
    onCancel() {
      setResult({ wasCancelled: true });
      onCancel?.();
    },
  });

  function start(work: (context: TaskContext) => Promise<Value>): void {
    setResult({});
    void task.run(async (context) => {
      const outcome = await work(context).then(
        (value) => ({ value }),
        (error: unknown) => ({ error: asError(error) }),
      );
      if (!context.signal.aborted) setResult(outcome);
    });
  }

  function clear(): void {
    task.cancel();
    setResult({});
  }
  return { ...result, start, clear, status: task.status };
}
