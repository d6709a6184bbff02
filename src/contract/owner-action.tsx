import { useEffect, useRef, useState, type ReactNode } from 'react';
import { accountFor, serves } from '../api/account.ts';
import type { UnlockRequest } from '../custody/unlock-dialog.tsx';
import { useUnlockOrSkip } from '../custody/unlock.tsx';
import { useAccount } from '../session/session.ts';
import { announceChange } from '../shared/news.ts';
import { Failure, Notice } from '../ui/notice.tsx';
import { useAction } from '../ui/use-action.ts';
import { useTask } from '../ui/use-task.tsx';
import type { Owner } from './owner-operations.ts';
import { useVault } from './vault-query.ts';

export interface Outcome {
  tone: 'good' | 'info' | 'warn';
  message: ReactNode;
}

export interface OwnerActionSpec<Who> extends Pick<UnlockRequest, 'title' | 'what'> {
  /** How many times `step` will be called, for a progress bar. */
  steps?: number;
  run: (owner: Who, step: () => void) => Promise<Outcome>;
}

export interface OwnerAction {
  start: (spec: OwnerActionSpec<Owner>) => void;
  /** For work of which a part needs no keys: `skip` labels that way, and the owner is then null. */
  startOrSkip: (spec: OwnerActionSpec<Owner | null>, skip: string) => void;
  busy: boolean;
  /** Its progress, outcome or failure, for the page to place. */
  status: ReactNode;
}

/** Owner work on a page: one unlock, then progress, then every tab reads the contract again, whatever happened. */
export function useOwnerAction(): OwnerAction {
  const account = useAccount();
  const record = useVault().data?.record;
  const prompt = useUnlockOrSkip();
  const task = useTask({ cancellable: false });
  const [outcome, setOutcome] = useState<Outcome>();

  const action = useAction(async ({ title, what, steps, run }: OwnerActionSpec<Owner | null>, skip?: string) => {
    setOutcome(undefined);
    // With a way to skip, an account that lacks what signing needs costs only the signing.
    const address = skip && !serves(account, 'keyChanges') ? undefined : accountFor(account, 'keyChanges').address;
    const answer = await prompt({ title, what, record, skip, cannotSign: !address });
    if (!answer) return;
    const owner = answer === 'skipped' || !address ? null : { unlocked: answer, address };
    const result = await task.run(({ step }) => {
      const report = step('Working', steps);
      let done = 0;
      return run(owner, () => report(++done)).finally(announceChange);
    });
    setOutcome(result);
  });

  // The button that started the action may be far down the page, or gone with its row.
  const region = useRef<HTMLDivElement>(null);
  const shown = task.running || Boolean(outcome ?? action.error);
  useEffect(() => region.current?.focus(), [shown]);

  return {
    start: (spec) =>
      action.run({
        ...spec,
        run: (owner, step) => (owner ? spec.run(owner, step) : Promise.reject(new Error('This needs your keys.'))),
      }),
    startOrSkip: action.run,
    busy: action.pending,
    status: shown && (
      <div ref={region} tabIndex={-1}>
        {task.status}
        {outcome && <Notice tone={outcome.tone}>{outcome.message}</Notice>}
        <Failure error={action.error}>
          Your keys are safe. Steps that finished stay done, and starting again does only what remains.
        </Failure>
      </div>
    ),
  };
}
