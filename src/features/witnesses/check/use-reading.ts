import { useState, type ReactNode } from 'react';
import { asError } from '../../../ui/as-error.ts';
import { useTask, type TaskContext } from '../../../ui/use-task.tsx';

export interface Reading<Value> {
  value?: Value;
  error?: Error;
  /** Forgets the previous result at once, so that it is never shown for the new input. */
  start: (read: (context: TaskContext) => Promise<Value>) => void;
  clear: () => void;
  /** The progress bar. */
  status: ReactNode;
}

/** The result of the latest piece of work. One that was cancelled or replaced leaves nothing behind. */
export function useReading<Value>(onCancel: () => void): Reading<Value> {
  const [result, setResult] = useState<{ value?: Value; error?: Error }>({});
  const task = useTask({ onCancel });

  function start(read: (context: TaskContext) => Promise<Value>): void {
    setResult({});
    void task.run(async (context) => {
      const outcome = await read(context).then(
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
