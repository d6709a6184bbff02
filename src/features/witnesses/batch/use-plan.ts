import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { EMPTY, hashFiles, prepareHashing, UNREADABLE } from '../../../files/hashing/hash-file.ts';
import { atField, fieldError } from '../../../ui/field-error.ts';
import { useTask, type TaskContext } from '../../../ui/use-task.tsx';
import { senderFor } from '../server/rate-limit.ts';
import { inheritAttempts } from './attempts.ts';
import type { PickedFile } from '../../../ui/picked-files.ts';
import { FILES_FIELD } from './files-picker.tsx';
import { sortOut, withoutWitnessed, type Plan } from './plan.ts';

interface State {
  /** How many files were chosen. */
  chosen?: number;
  /** Of a single file. It is known before the plan, which waits for the server. */
  dataHash?: string;
  plan?: Plan;
  error?: Error;
}

interface Planner extends State {
  choose: (files: Promise<PickedFile[]>) => void;
  /** Undefined if the reading was cancelled or failed, which the field shows. Rejects with nothing chosen. */
  whenPlanned: () => Promise<Plan | undefined>;
  status: ReactNode;
}

export const chooseFirst = (): Error => fieldError(FILES_FIELD, 'Choose a file first.');

/** Reads the chosen files, and works out which of them need a witness. */
export function usePlan(target: WitnessTarget): Planner {
  const [state, setState] = useState<State>({});
  const planning = useRef<Promise<Plan | undefined>>(undefined);
  const task = useTask({
    onCancel() {
      planning.current = undefined;
      setState({});
    },
  });
  useEffect(() => {
    prepareHashing();
    // A failure shows itself when files are chosen, which tries this again.
    inheritAttempts().catch(() => undefined);
  }, []);

  async function prepare(listing: Promise<PickedFile[]>, context: TaskContext): Promise<Plan> {
    const { step, signal: cancel } = context;
    const send = senderFor(context);
    step('Looking for files', 1);
    const chosen = await listing;
    cancel.throwIfAborted();
    if (chosen.length === 0) throw new Error('There are no files in what you chose.');
    setState({ chosen: chosen.length });
    const onProgress = step(chosen.length === 1 ? 'Reading the file' : 'Reading the files', chosen.length);
    const digests = await hashFiles(
      chosen.map(({ file }) => file),
      onProgress,
      cancel,
    );
    cancel.throwIfAborted();
    const sorted = sortOut(
      chosen.map(({ name }) => name),
      digests,
    );
    if (chosen.length === 1 && !sorted.todo.length) throw new Error(sorted.empty.length ? EMPTY : UNREADABLE);
    const dataHash = chosen.length === 1 ? sorted.todo[0]?.dataHash : undefined;
    setState({ chosen: chosen.length, dataHash });
    const plan = await withoutWitnessed(sorted, {
      target,
      send,
      onProgress: step('Looking for earlier witnesses', sorted.todo.length),
    });
    cancel.throwIfAborted();
    setState({ chosen: chosen.length, dataHash, plan });
    return plan;
  }

  function choose(listing: Promise<PickedFile[]>): void {
    setState({});
    planning.current = task.run((running) =>
      prepare(listing, running)
        .catch(atField(FILES_FIELD))
        .catch((error: unknown) => {
          if (!running.signal.aborted && error instanceof Error) setState({ error });
          return undefined;
        }),
    );
  }

  return {
    ...state,
    choose,
    whenPlanned: () => planning.current ?? Promise.reject(chooseFirst()),
    status: task.status,
  };
}
