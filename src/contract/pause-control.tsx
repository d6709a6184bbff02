import type { ReactNode } from 'react';
import { supportsFeature } from '../api/shapes.ts';
import { useConfig } from '../session/config.ts';
import { useAccount } from '../session/session.ts';
import { Attention } from '../ui/attention.tsx';
import { Button } from '../ui/button.tsx';
import { Details } from '../ui/layout.tsx';
import { Notice } from '../ui/notice.tsx';
import { useResumeChange, type OwnerAction } from './owner-action.tsx';
import { runOwnerOperation } from './owner-operations.ts';

type Kind = 'pause' | 'unpause';

interface Props {
  ownerAction: OwnerAction;
}

const WORDING = {
  pause: {
    label: 'Pause recording',
    effect: 'No agent or key can record a witness until you resume, and neither can you. Agents stay connected.',
    done: 'Recording is paused.',
    notDone: 'Pausing was not finished, so agents may still record.',
    purpose: 'Pause contract',
  },
  unpause: {
    label: 'Resume recording',
    effect: 'Every connected agent and every active key can record witnesses again.',
    done: 'Recording has resumed.',
    notDone: 'Resuming was not finished, so recording may still be paused.',
    purpose: 'Unpause contract',
  },
};

/** The operation's number, if it can be made now. Witnium has not published the numbers, so only the settings can give them. */
export function usePauseOp(kind: Kind): number | undefined {
  const account = useAccount();
  const op = useConfig().data?.pauseOps?.[kind];
  return supportsFeature(account, 'pause') && account.paused === (kind === 'unpause') ? op : undefined;
}

/** It stays usable while a stop runs, since one pause can be quicker than many revokes. */
function ChangeButton({ kind, ownerAction }: Props & { kind: Kind }): ReactNode {
  const op = usePauseOp(kind);
  const { label, effect, done, notDone, purpose } = WORDING[kind];

  function start(): void {
    if (op === undefined) return;
    ownerAction.start({
      intent: { name: kind, notDone },
      title: `${label}?`,
      action: label.toLowerCase(),
      what: (
        <>
          <p>{effect}</p>
          <Details>Your owner key signs operation {op} on your contract, as this dashboard’s settings name it.</Details>
        </>
      ),
      async run(owner) {
        await runOwnerOperation(owner, { kind, op }, { purpose });
        return { tone: 'good', message: done };
      },
    });
  }
  useResumeChange(kind, start, op !== undefined);

  if (op === undefined) return null;
  return (
    <Button disabled={ownerAction.isUnderWay(kind)} onClick={start}>
      {label}
    </Button>
  );
}

/** Shows nothing where pausing is off, or while recording is paused. */
export function PauseButton({ ownerAction }: Props): ReactNode {
  return <ChangeButton kind="pause" ownerAction={ownerAction} />;
}

/** Says that recording is paused, if it is, and offers to resume. */
export function PausedNotice({ ownerAction }: Props): ReactNode {
  if (!useAccount().paused) return null;
  return (
    <Attention urgency="blocked">
      <Notice
        tone="warn"
        title="Recording is paused."
        action={<ChangeButton kind="unpause" ownerAction={ownerAction} />}
      >
        No agent or key can record a witness until it is resumed.
      </Notice>
    </Attention>
  );
}
