import type { ReactNode } from 'react';
import { isOutOfCredits, outcomeUnknown, routeIsUnusable } from '../../../api/errors.ts';
import { InteractionNeeded, type WitnessTarget } from '../../../api/witness-client.ts';
import { useConfig } from '../../../session/config.ts';
import { count } from '../../../lib/count.ts';
import { buttonClass } from '../../../ui/button.tsx';
import { Failure, Notice } from '../../../ui/notice.tsx';
import { isVaultError } from '../../../vault/format.ts';
import { WitnessRouteFailure } from '../../../session/witness-target.tsx';
import { FileList } from './file-list.tsx';
import { WitnessNotConfirmed } from '../../../witnessing/batch/finalize.ts';
import type { Job } from '../../../witnessing/batch/job.ts';
import { Obstacle } from '../../../witnessing/batch/obstacle.ts';
import { OneWitnessed, WitnessedEarlier } from './one-witnessed.tsx';
import { WitnessedElsewhere } from '../../../witnessing/batch/other-witnesser.ts';
import type { BatchResult } from '../../../witnessing/batch/run-batch.ts';
import type { JobStatus } from '../../../witnessing/batch/job-runner.ts';

const RETRY_IS_SAFE = 'Trying again is safe: each file gets one witness, never two.';

function OutOfCredits({ progressText }: { progressText: string }): ReactNode {
  const billingUrl = useConfig().data?.billingUrl;
  // The link opens a new tab, so that the chosen files are still here afterwards.
  const buy = billingUrl && (
    <a className={buttonClass()} href={billingUrl} target="_blank" rel="noreferrer">
      Buy credits
    </a>
  );
  return (
    <Notice tone="bad" title="Your organisation has run out of credits" action={buy}>
      {progressText} Once there are credits again, go on with the same button.
    </Notice>
  );
}

function inPlainWords(error: Error): Error {
  if (isVaultError(error, 'unlock-expired')) {
    return new Error('Your keys locked again after 15 minutes. Use the same button to unlock them and go on.');
  }
  if (routeIsUnusable(error) && error.failure === 'unsupported') {
    const reworded = new Error('This Witnium server cannot witness files from here.');
    return Object.assign(reworded, { details: error.details, retryable: false });
  }
  return error;
}

interface UnfinishedProps {
  target: WitnessTarget;
  result: BatchResult;
  /** How many fingerprints needed a witness. */
  total: number;
  progressText: string;
  retry: () => void;
}

function Unfinished({ target, result: { failed, stop }, total, progressText, retry }: UnfinishedProps): ReactNode {
  const reason = stop ?? failed[0]?.error;
  if (isOutOfCredits(reason)) return <OutOfCredits progressText={progressText} />;
  if (reason instanceof InteractionNeeded) return <WitnessRouteFailure target={target} error={reason} />;
  if (!reason || reason instanceof Obstacle) {
    return (
      <output>
        <Notice tone="info" title="Stopped">
          {progressText} You can finish now, or later by making the same choice again.
        </Notice>
      </output>
    );
  }
  const mayHaveBeenMade = outcomeUnknown(reason) || reason instanceof WitnessNotConfirmed;
  return (
    <>
      <Failure error={inPlainWords(reason)} retry={mayHaveBeenMade ? retry : undefined}>
        {total > 1 && progressText} {mayHaveBeenMade && RETRY_IS_SAFE}
        {reason instanceof WitnessedElsewhere &&
          'When the other browser or agent has finished, go on here to do what is left.'}
      </Failure>
      {total > 1 && failed.length > 0 && (
        <FileList
          summary={`Show the ${count(failed.length, 'file')} that failed`}
          files={failed}
          noteOn={({ error }) => error.message}
        />
      )}
    </>
  );
}

function describeProgress(kind: Job['kind'], { witnessed, failed, stop }: BatchResult, total: number): string {
  if (kind !== 'files') return kind === 'seal' ? 'The seal is not finished.' : 'The witness is not finished.';
  const errors = [stop, ...failed.map(({ error }) => error)];
  const othersMayExist = errors.some((error) => outcomeUnknown(error) || error instanceof WitnessNotConfirmed);
  const progress = `${witnessed.length} of ${count(total, 'file')}`;
  if (stop instanceof WitnessedElsewhere) return `${progress} witnessed from here.`;
  return othersMayExist ? `${progress} confirmed as witnessed.` : `${progress} witnessed.`;
}

interface Props {
  target: WitnessTarget;
  status: JobStatus;
  /** How many files the admin chose. Absent where the job is about one thing. */
  chosenCount: number | undefined;
  retry: () => void;
}

/** How a job's last run ended, or that the job needs no run. */
export function Outcome({ target, status, chosenCount, retry }: Props): ReactNode {
  const { job, earlier, result, groups, isRunning } = status;
  if (!earlier || isRunning) return null;
  const isSingle = chosenCount === undefined;
  const { already, witnessedNow, unchecked, toWitness } = groups;
  const remaining = toWitness.length + unchecked.length;

  if (remaining === 0) {
    const [first] = witnessedNow;
    if (witnessedNow.length > 1) {
      const { length } = witnessedNow;
      const text = length === chosenCount ? `All ${length} files are witnessed.` : `${length} files witnessed.`;
      return <Notice tone="good">{text}</Notice>;
    }
    // The button that was pressed is gone now. Seals and several files have a download button to take its focus.
    const takesFocus = isSingle && job.kind !== 'seal';
    if (first) return <OneWitnessed kind={job.kind} file={first} already={false} autoFocus={takesFocus} />;
    if (isSingle && already[0]) return <WitnessedEarlier target={target} kind={job.kind} file={already[0]} />;
    return (
      <output>
        <Notice tone="info">
          {already.length > 0 ? 'No file needs a new witness.' : 'None of these files can get a witness of its own.'}
        </Notice>
      </output>
    );
  }
  if (!result) return null;
  const total = witnessedNow.length + remaining;
  const progressText = describeProgress(job.kind, result, total);
  const onlyDoubtsRemain = toWitness.length === 0 && !result.stop && result.failed.length === 0;
  // Another notice explains the doubts.
  if (onlyDoubtsRemain)
    return witnessedNow.length > 0 && <Notice tone="good">{count(witnessedNow.length, 'file')} witnessed.</Notice>;
  return <Unfinished target={target} result={result} total={total} progressText={progressText} retry={retry} />;
}
