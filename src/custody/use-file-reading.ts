import { useRef, useState, type ReactNode } from 'react';
import { asError } from '../lib/as-error.ts';
import { useTask, type TaskContext } from '../ui/use-task.tsx';

interface FileReading<Result> {
  result?: Result;
  error?: Error;
  /** The progress bar, for the page to place. */
  status: ReactNode;
  onFiles: (files: File[]) => void;
  clear: () => void;
}

/** For a field that takes one file. A new pick cancels the last one, and only the newest pick's outcome is shown. */
export function useFileReading<Result>(
  read: (file: File, context: TaskContext) => Promise<Result>,
): FileReading<Result> {
  const task = useTask();
  const [outcome, setOutcome] = useState<{ result?: Result; error?: Error }>({});
  const latestPick = useRef(0);

  function clear(): void {
    latestPick.current++;
    task.cancel();
    setOutcome({});
  }

  function onFiles([file]: File[]): void {
    clear();
    if (!file) return;
    const thisPick = latestPick.current;
    void task.run(async (context) => {
      const thisOutcome = await read(file, context).then(
        (result) => ({ result }),
        (error: unknown) => ({ error: asError(error) }),
      );
      if (latestPick.current === thisPick) setOutcome(thisOutcome);
    });
  }
  return { ...outcome, status: task.status, onFiles, clear };
}
