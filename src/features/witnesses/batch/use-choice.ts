import { useEffect, useRef, useState, type ReactNode } from 'react';
import { prepareHashing } from '../../../witnessing/fingerprints/hash-file.ts';
import { asError } from '../../../lib/as-error.ts';
import type { PickedFile } from '../../../lib/picked-files.ts';
import { useTask } from '../../../ui/use-task.tsx';
import { inheritAttempts } from '../../../witnessing/batch/attempts.ts';
import { describePick, readChoice, type Choice, type PickSummary } from '../../../witnessing/batch/choice.ts';

interface State {
  /** Known as soon as the files are listed. */
  pick?: PickSummary;
  /** Known once they have been read. */
  choice?: Choice;
  error?: Error;
}

export interface ChoiceReader extends State {
  choose: (listing: Promise<PickedFile[]>) => void;
  clear: () => void;
  /** Undefined where nothing is chosen. The promise gives undefined if the reading fails or is cancelled. */
  whenRead: () => Promise<Choice | undefined> | undefined;
  status: ReactNode;
}

/** Lists and reads the chosen files, and calls `onRead` unless another choice has replaced them by then. */
export function useChoice(onRead: (choice: Choice) => void): ChoiceReader {
  const [state, setState] = useState<State>({});
  const reading = useRef<Promise<Choice | undefined>>(undefined);
  const task = useTask({ onCancel: forget });
  useEffect(() => {
    prepareHashing();
    // If this fails, it is tried again when files are chosen, and the failure is shown then.
    inheritAttempts().catch(() => undefined);
  }, []);

  function forget(): void {
    reading.current = undefined;
    setState({});
  }

  function clear(): void {
    task.cancel();
    forget();
  }

  function choose(listing: Promise<PickedFile[]>): void {
    setState({});
    reading.current = task.run(async (context) => {
      const { step, signal } = context;
      try {
        step('Looking for files', 1);
        const picked = await listing;
        signal.throwIfAborted();
        const pick = describePick(picked);
        setState({ pick });
        const choice = await readChoice(picked, pick, context);
        signal.throwIfAborted();
        setState({ pick, choice });
        onRead(choice);
        return choice;
      } catch (error) {
        if (!signal.aborted) setState({ error: asError(error) });
        return undefined;
      }
    });
  }

  return { ...state, choose, clear, whenRead: () => reading.current, status: task.status };
}
