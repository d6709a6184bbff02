import { useEffect, useRef, useState, type ReactNode } from 'react';
import { accountFor, supportsFeature } from '../api/shapes.ts';
import type { UnlockRequest } from '../custody/unlock-dialog.tsx';
import { useUnlockOrSkip } from '../custody/unlock.tsx';
import { useIntent, useResume, type Intent } from '../session/cut-short.tsx';
import { useAccount } from '../session/session.ts';
import { announceChange } from '../lib/news.ts';
import { asError } from '../lib/as-error.ts';
import { Failure, Loading, Notice, type Tone } from '../ui/notice.tsx';
import { useAction } from '../ui/use-action.ts';
import { useLeaveWarning } from '../ui/use-leave-warning.ts';
import { useTask } from '../ui/use-task.tsx';
import { useAwaitedChange } from './chain-wait.tsx';
import type { Owner } from './owner-operations.ts';
import type { ReportProgress } from './stop/stop-agents.ts';
import { useVault } from './vault-query.ts';

export interface Outcome {
  tone: Tone;
  message: ReactNode;
}

/** The dialog to show, and the work to do once the admin has answered it. `Signer` includes null if the unlock can be skipped. */
export interface OwnerActionSpec<Signer> extends Pick<UnlockRequest, 'title' | 'what'> {
  intent: Intent;
  run: (owner: Signer, report: ReportProgress) => Promise<Outcome>;
}

export interface OwnerAction {
  start: (spec: OwnerActionSpec<Owner>) => void;
  /** For work of which a part needs no keys. The dialog gets a button that skips the unlock, and the owner is then null. */
  startOrSkip: (spec: OwnerActionSpec<Owner | null>, skipLabel: string) => void;
  /** The same, but it may start while other work runs. That work goes on, and this one takes its place on the screen. */
  startEmergency: (spec: OwnerActionSpec<Owner | null>, skipLabel: string) => void;
  /** For work that signs nothing, and that the admin has confirmed already. */
  startWithoutKeys: (intent: Intent, work: (report: ReportProgress) => Promise<Outcome>) => void;
  busy: boolean;
  isEmergencyRunning: boolean;
  /** The progress, outcome or failure, for the page to place. */
  status: ReactNode;
}

/** `useResume` for one change to the contract. It first waits for a change that is on its way, which may be that one. */
export function useResumeChange(name: string, reopen: (...input: string[]) => void, isReady = true): void {
  const awaited = useAwaitedChange();
  useResume(name, reopen, isReady && !awaited);
}

/** Runs work that needs the owner key: one unlock, then progress. However it ends, every tab then reads the contract again. */
export function useOwnerAction(): OwnerAction {
  const account = useAccount();
  const record = useVault().data?.record;
  const prompt = useUnlockOrSkip();
  const task = useTask({ cancellable: false });
  const [{ outcome, error }, setResult] = useState<{ outcome?: Outcome; error?: Error }>({});

  const [intents, setIntents] = useState<Intent[]>([]);
  useIntent(intents.at(-1));

  async function runAndShowError(intent: Intent, work: () => Promise<void>): Promise<void> {
    setResult({});
    setIntents((others) => [...others, intent]);
    await work().catch((thrown: unknown) => setResult({ error: asError(thrown) }));
    setIntents((all) => all.filter((other) => other !== intent));
  }
  const action = useAction(runAndShowError);
  const emergency = useAction(runAndShowError);
  useLeaveWarning(emergency.pending && task.running);

  function runWithProgress(work: (report: ReportProgress) => Promise<Outcome>): Promise<void> {
    return task.run(async ({ step, signal }) => {
      setResult({});
      step('Working');
      const result = await work((label, done = 0, total) => step(label, total)(done))
        .finally(announceChange)
        .then(
          (outcome) => ({ outcome }),
          (thrown: unknown) => ({ error: asError(thrown) }),
        );
      const wasReplaced = signal.aborted;
      if (!wasReplaced) setResult(result);
    });
  }

  async function unlockAndRun({ title, what, run }: OwnerActionSpec<Owner>): Promise<void> {
    const { address } = accountFor(account, 'keyChanges');
    const unlocked = await prompt({ title, what, record });
    if (unlocked && unlocked !== 'skipped') await runWithProgress((report) => run({ unlocked, address }, report));
  }

  async function unlockOrSkipAndRun({ title, what, run }: OwnerActionSpec<Owner | null>, skip: string): Promise<void> {
    // Where the account lacks what signing needs, the part of the work that needs no keys can still be done.
    const address = supportsFeature(account, 'keyChanges') ? account.address : undefined;
    const answer = await prompt({ title, what, record, skip, cannotSign: !address });
    if (!answer) return;
    const owner = answer === 'skipped' || !address ? null : { unlocked: answer, address };
    await runWithProgress((report) => run(owner, report));
  }

  // The focus moves to the status, because the button that was pressed may be far down the page, or gone with its row.
  const region = useRef<HTMLDivElement>(null);
  const hasStatus = task.running || Boolean(outcome ?? error);
  useEffect(() => region.current?.focus(), [hasStatus]);

  return {
    start: (spec) => action.run(spec.intent, () => unlockAndRun(spec)),
    startOrSkip: (spec, skipLabel) => action.run(spec.intent, () => unlockOrSkipAndRun(spec, skipLabel)),
    startEmergency: (spec, skipLabel) => emergency.run(spec.intent, () => unlockOrSkipAndRun(spec, skipLabel)),
    startWithoutKeys: (intent, work) => action.run(intent, () => runWithProgress(work)),
    busy: action.pending || emergency.pending,
    isEmergencyRunning: emergency.pending,
    status: hasStatus && (
      <div ref={region} tabIndex={-1}>
        {task.status}
        {outcome && <Notice tone={outcome.tone}>{outcome.message}</Notice>}
        {outcome && action.pending && <Loading>What you started before this is still running…</Loading>}
        <Failure error={error ?? null}>
          Your keys are safe. Steps that finished stay done, and starting again does only what remains.
        </Failure>
      </div>
    ),
  };
}
