import type { ReactNode } from 'react';
import { outcomeUnknown } from '../../../api/errors.ts';
import { InteractionNeeded } from '../../../api/oauth.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { useConfig } from '../../../session/config.ts';
import { buttonClass } from '../../../ui/button.tsx';
import { Failure, Notice } from '../../../ui/notice.tsx';
import { count, formatTime, Name } from '../../../ui/text.tsx';
import { isVaultError } from '../../../vault/format.ts';
import { routeIsMissing } from '../server/lookup.ts';
import { TokenFailure } from '../target.tsx';
import { WitnessLink } from '../witness-link.tsx';
import { FileList } from './file-list.tsx';
import { Obstacle } from './obstacle.ts';
import type { Done, Plan } from './plan.ts';
import { outOfCredits, type BatchResult } from './run-batch.ts';

const NEVER_TWO = 'Trying again is safe: each file gets one witness, never two.';

export function OneWitnessed({ file: { name, witness }, before }: { file: Done; before?: boolean }): ReactNode {
  return (
    <Notice tone="good">
      “<Name>{name}</Name>” is witnessed
      {before && ` already, since ${formatTime(witness.createdAt)}, and needs no second witness`}.{' '}
      <WitnessLink witness={witness}>Open the witness</WitnessLink>
    </Notice>
  );
}

function OutOfCredits({ howFar }: { howFar: string }): ReactNode {
  const billingUrl = useConfig().data?.billingUrl;
  // In a tab of its own, so that the chosen files are still here afterwards.
  const buy = billingUrl && (
    <a className={buttonClass()} href={billingUrl} target="_blank" rel="noreferrer">
      Buy credits
    </a>
  );
  return (
    <Notice tone="bad" title="Your organisation has run out of credits" action={buy}>
      {howFar} Once there are credits again, go on with the button below.
    </Notice>
  );
}

function inWords(error: Error): Error {
  if (isVaultError(error, 'unlock-expired'))
    return new Error('Your keys locked again after 15 minutes. Use the button below to unlock them and go on.');
  const missing = routeIsMissing(error) && error.failure === 'unsupported';
  if (missing)
    return Object.assign(new Error('This Witnium server cannot witness files from here.'), {
      details: error.details,
      retryable: false,
    });
  return error;
}

interface Props {
  target: WitnessTarget;
  plan: Plan;
  result: BatchResult;
  retry: () => void;
}

/** How a run ended. `result` has every witness made for this choice of files, and the last run's failures. */
export function Outcome({ target, plan, result: { witnessed, failed, stop }, retry }: Props): ReactNode {
  const total = plan.todo.length;
  if (witnessed.length === total) {
    if (total === 1 && witnessed[0]) return <OneWitnessed file={witnessed[0]} />;
    return <Notice tone="good">All {total} files are witnessed.</Notice>;
  }
  const howFar = `${witnessed.length} of ${count(total, 'file')} witnessed.`;
  const reason = stop ?? failed[0]?.error;
  if (outOfCredits(reason)) return <OutOfCredits howFar={howFar} />;
  if (reason instanceof InteractionNeeded) return <TokenFailure target={target} error={reason} />;
  if (!reason || reason instanceof Obstacle) {
    return (
      <output>
        <Notice tone="info" title={reason ? 'Stopped' : 'Cancelled'}>
          {howFar} You can finish now, or later by choosing the same files again.
        </Notice>
      </output>
    );
  }
  const unknown = outcomeUnknown(reason);
  return (
    <>
      <Failure error={inWords(reason)} retry={unknown ? retry : undefined}>
        {total > 1 && howFar} {unknown && NEVER_TWO}
      </Failure>
      {total > 1 && failed.length > 0 && (
        <FileList
          summary={`Show the ${count(failed.length, 'file')} that failed`}
          lines={failed.map(({ name, error }) => ({ name, note: error.message }))}
        />
      )}
    </>
  );
}
