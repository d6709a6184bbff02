import { useState, type ReactNode } from 'react';
import { accountFor, supportsFeature } from '../api/shapes.ts';
import type { UnlockRequest } from '../custody/unlock-dialog.tsx';
import { useUnlockOrSkip } from '../custody/unlock.tsx';
import { asError } from '../lib/as-error.ts';
import { announceChange } from '../lib/news.ts';
import { useIntent, useResume, type Intent } from '../session/cut-short.tsx';
import { useAccount } from '../session/session.ts';
import { useLeaveWarning } from '../ui/use-leave-warning.ts';
import { ActionStatus, type ActionState, type Outcome } from './action-status.tsx';
import { useAwaitedChange } from './awaited-change.ts';
import type { Owner } from './owner-operations.ts';
import type { ReportProgress } from './stop/stop-agents.ts';
import { useVault } from './vault-query.ts';

export interface Work<Signer> {
  intent: Intent;
  run: (owner: Signer, report: ReportProgress) => Promise<Outcome>;
}

type Dialog = Omit<UnlockRequest, 'record' | 'skip' | 'cannotSign'>;

/** The dialog to show, and the work to do once the admin has unlocked. */
export interface OwnerActionSpec extends Dialog, Work<Owner> {}

/** A stop can do part of its work without the keys. `skip` names the button for that, and the owner is then null. */
export interface StopSpec extends Dialog, Work<Owner | null> {
  skip: { withKeys: string; withoutKeys: string };
  /** Follows `what`, where this browser can sign. */
  whatIsSigned: ReactNode;
}

export interface OwnerAction {
  start: (spec: OwnerActionSpec) => void;
  startStop: (spec: StopSpec) => void;
  /** For work that signs nothing, and that the admin has confirmed already. */
  startWithoutKeys: (work: Work<null>) => void;
  /** True while any dialog is open or any work runs. Only a stop or a pause should be offered then. */
  busy: boolean;
  isUnderWay: (name: string) => boolean;
  /** The progress, outcome or failure, for the page to place. */
  status: ReactNode;
}

/** One action, from its dialog to its result. */
interface Run extends ActionState {
  intent: Intent;
  /** Present for a stop, which may be started again to do what remains. */
  stop?: StopSpec;
}

type Update = (change: Partial<ActionState>) => void;

const UNLOCK_AGAIN = (
  <p>
    <strong>Your keys locked again before this was finished.</strong> Unlock them to do what remains.
  </p>
);

/** `useResume` for one change to the contract. It first waits for a change that is on its way, which may be that one. */
export function useResumeChange(name: string, reopen: (...input: string[]) => void, isReady = true): void {
  const awaited = useAwaitedChange();
  useResume(name, reopen, isReady && !awaited);
}

/** However the work ends, every tab then reads the contract again. */
function carryOut<Signer>({ run }: Work<Signer>, owner: Signer, update: Update): Promise<Outcome> {
  const report: ReportProgress = (label, done = 0, total) =>
    update({ progress: { label, done, total }, outcome: undefined });
  report('Working');
  return run(owner, report).finally(announceChange);
}

/** Runs work that needs the owner key: one unlock, then progress, then the result. Several actions can run at once. */
export function useOwnerAction(): OwnerAction {
  const account = useAccount();
  const record = useVault().data?.record;
  const prompt = useUnlockOrSkip();
  const [runs, setRuns] = useState<Run[]>([]);
  const underWay = runs.filter(({ hasEnded }) => !hasEnded);
  const isUnderWay = (name: string): boolean => underWay.some(({ intent }) => intent.name === name);

  // An emergency stop may overtake a Disconnect, and a pause may overtake either. The latest stop matters most.
  const latestStop = underWay.findLast(({ stop }) => stop);
  useIntent((latestStop ?? underWay.at(-1))?.intent);
  // The result shows only on this screen, so a failure after leaving it would go unseen.
  useLeaveWarning(underWay.some(({ progress }) => progress));

  /** Once its work begins, the action shows in place of any that has ended. A cancelled dialog leaves those on show. */
  function track(run: Run, work: (update: Update) => Promise<Outcome | undefined>): void {
    const { intent } = run;
    if (isUnderWay(intent.name)) return;
    setRuns((all) => [...all, run]);
    let hasBegun = false;
    function update(change: Partial<ActionState>): void {
      const beginsNow = !hasBegun && Boolean(change.progress ?? change.error);
      hasBegun ||= beginsNow;
      setRuns((all) => {
        const kept = beginsNow ? all.filter(({ hasEnded }) => !hasEnded) : all;
        return kept.map((other) => (other.intent === intent && !other.hasEnded ? { ...other, ...change } : other));
      });
    }
    work(update).then(
      (outcome) => update({ hasEnded: true, progress: undefined, outcome }),
      (error: unknown) => update({ hasEnded: true, progress: undefined, error: asError(error) }),
    );
  }

  function start(spec: OwnerActionSpec): void {
    track({ intent: spec.intent }, async (update) => {
      const { address } = accountFor(account, 'keyChanges');
      const unlocked = await prompt({ ...spec, record });
      if (!unlocked || unlocked === 'skipped') return undefined;
      return carryOut(spec, { unlocked, address, onUnlogged: () => update({ isUnlogged: true }) }, update);
    });
  }

  /** On a slow chain a stop can outlast its unlock. It then asks for another, above what it has done so far. */
  async function unlockAndStop(spec: StopSpec, update: Update, soFar?: Outcome): Promise<Outcome | undefined> {
    // Where the account lacks what signing needs, the part of the work that needs no keys can still be done.
    const address = supportsFeature(account, 'keyChanges') ? account.address : undefined;
    const canSign = Boolean(record && address);
    const what = (
      <>
        {soFar && UNLOCK_AGAIN}
        {spec.what}
        {canSign && spec.whatIsSigned}
      </>
    );
    const skip = canSign ? spec.skip.withKeys : spec.skip.withoutKeys;
    const unlocked = await prompt({ ...spec, what, record, skip, cannotSign: !address });
    if (!unlocked) return soFar;
    const onUnlogged = (): void => update({ isUnlogged: true });
    const owner = unlocked === 'skipped' || !address ? null : { unlocked, address, onUnlogged };
    const outcome = await carryOut(spec, owner, update);
    if (outcome.remains !== 'needs unlock') return outcome;
    update({ outcome, progress: undefined });
    return unlockAndStop(spec, update, outcome);
  }

  function startStop(spec: StopSpec): void {
    track({ intent: spec.intent, stop: spec }, (update) => unlockAndStop(spec, update));
  }

  const shown = runs.filter(({ progress, outcome, error }) => progress ?? outcome ?? error);
  return {
    start,
    startStop,
    startWithoutKeys: (work) => track({ intent: work.intent }, (update) => carryOut(work, null, update)),
    busy: underWay.length > 0,
    isUnderWay,
    status:
      shown.length > 0 &&
      shown.map(({ intent, stop, ...state }) => (
        <ActionStatus key={intent.name} {...state} onFinish={stop && (() => startStop(stop))} />
      )),
  };
}
