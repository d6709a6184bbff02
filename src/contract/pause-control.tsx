import type { ReactNode } from 'react';
import { useResumeChange, type OwnerAction } from './owner-action.tsx';
import { runOwnerOperation } from './owner-operations.ts';
import { useConfig } from '../session/config.ts';
import { useAccountFor } from '../session/session.ts';
import { Button } from '../ui/button.tsx';
import { Card, Details, Muted, Row } from '../ui/layout.tsx';
import { Badge } from '../ui/notice.tsx';

const WORDING = {
  pause: { label: 'Pause contract', effect: 'No key can record a witness until you unpause it.', done: 'paused' },
  unpause: { label: 'Unpause contract', effect: 'Every active key can record witnesses again.', done: 'active again' },
};

export function PauseControl({ ownerAction }: { ownerAction: OwnerAction }): ReactNode {
  const { paused } = useAccountFor('pause');
  const config = useConfig();
  const kind = paused ? 'unpause' : 'pause';
  const op = config.data?.pauseOps?.[kind];
  const { label, effect, done } = WORDING[kind];
  const isNotSetUp = config.data !== undefined && op === undefined;

  function start(): void {
    if (op === undefined) return;
    ownerAction.start({
      intent: { name: 'pause', input: [kind], notDone: `Recording was not ${paused ? 'resumed' : 'paused'}.` },
      title: `${label}?`,
      what: (
        <>
          <p>{effect}</p>
          <Details>Your owner key signs operation {op}, which this deployment’s settings name for it.</Details>
        </>
      ),
      async run(owner) {
        await runOwnerOperation(owner, { kind, op }, { purpose: label });
        return { tone: 'good', message: `The contract is ${done}.` };
      },
    });
  }
  useResumeChange('pause', (wanted) => wanted === kind && start(), op !== undefined);

  return (
    <Card title="Pause" aside={paused && <Badge tone="warn">Paused</Badge>}>
      <Muted>
        A paused contract records no witnesses, from anyone.
        {isNotSetUp && ' Pausing is not set up on this dashboard.'}
      </Muted>
      {isNotSetUp && (
        <Details>
          Witnium has not published the operation numbers for pausing, config.json does not set them (pauseOps), and
          your owner key must not sign a guess.
        </Details>
      )}
      <Row>
        <Button
          variant={paused ? 'secondary' : 'danger'}
          disabled={ownerAction.busy || op === undefined}
          onClick={start}
        >
          {label}
        </Button>
      </Row>
    </Card>
  );
}
