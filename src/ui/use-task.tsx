import { useEffect, useState, type ReactNode } from 'react';
import { createTaskRunner, type TaskRunner } from '../lib/task.ts';
import { TaskProgress } from './task-progress.tsx';
import { useWatched } from './use-watched.ts';

export type { TaskContext } from '../lib/task.ts';

export interface Task extends Pick<TaskRunner, 'run' | 'cancel'> {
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

/** Long work that shows its progress. Its signal is aborted by Cancel, and when its screen is left. */
export function useTask({ cancellable = true, onCancel }: TaskOptions = {}): Task {
  const [runner] = useState(createTaskRunner);
  const { running, progress } = useWatched(runner);
  const { run, cancel } = runner;
  useEffect(() => cancel, [cancel]);

  function cancelByUser(): void {
    cancel();
    onCancel?.();
  }
  const status = progress && <TaskProgress progress={progress} onCancel={cancellable ? cancelByUser : undefined} />;
  return { run, cancel, running, status };
}
