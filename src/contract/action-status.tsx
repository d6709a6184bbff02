import type { ReactNode } from 'react';
import type { Progress } from '../lib/task.ts';
import { Button } from '../ui/button.tsx';
import { Failure, Notice, type Tone } from '../ui/notice.tsx';
import { TaskProgress } from '../ui/task-progress.tsx';

export interface Outcome {
  tone: Tone;
  message: ReactNode;
  /** Set if starting the same stop again could do more. */
  remains?: 'after failure' | 'needs unlock';
}

/** It is empty while the action's dialog is open. */
export interface ActionState {
  progress?: Progress;
  outcome?: Outcome;
  error?: Error;
  hasEnded?: boolean;
  /** Whether something was signed that the signing log could not store. */
  isUnlogged?: boolean;
}

const UNLOGGED =
  'What you signed is not in the signing log, because this browser could not save it. Its disk may be full.';

/** The button that was pressed may be far down the page, or gone with its row. */
const takeFocus = (status: HTMLElement | null): void => status?.focus();

export function ActionStatus(props: ActionState & { onFinish?: () => void }): ReactNode {
  const { progress, outcome, error, isUnlogged, onFinish } = props;
  const finishButton = outcome?.remains && onFinish && <Button onClick={onFinish}>Try again</Button>;
  return (
    <div ref={takeFocus} tabIndex={-1}>
      {progress && <TaskProgress progress={progress} />}
      {outcome && (
        <Notice tone={outcome.tone} action={finishButton}>
          {outcome.message}
          {isUnlogged && <p>{UNLOGGED}</p>}
        </Notice>
      )}
      <Failure error={error ?? null}>
        Your keys are safe, and trying again does only what remains. {isUnlogged && UNLOGGED}
      </Failure>
    </div>
  );
}
