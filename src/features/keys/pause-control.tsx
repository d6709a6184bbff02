import type { ReactNode } from 'react';
import type { Job } from '../../contract/job.tsx';
import { runOwnerOperation } from '../../contract/owner-operations.ts';
import { useConfig } from '../../session/config.ts';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Card, Muted, Row } from '../../ui/layout.tsx';
import { Badge } from '../../ui/notice.tsx';

const WORDS = {
  pause: { label: 'Pause contract', effect: 'No key can record a witness until you unpause it.', done: 'paused' },
  unpause: { label: 'Unpause contract', effect: 'Every active key can record witnesses again.', done: 'active again' },
};

export function PauseControl({ job }: { job: Job }): ReactNode {
  const { paused } = useAccount().contract;
  const config = useConfig();
  const kind = paused ? 'unpause' : 'pause';
  const op = config.data?.pauseOps?.[kind];
  const { label, effect, done } = WORDS[kind];

  function start(): void {
    if (op === undefined) return;
    job.start({
      title: `${label}?`,
      what: (
        <p>
          Your owner key will sign an order to {kind} (operation {op}). {effect}
        </p>
      ),
      async run(owner) {
        await runOwnerOperation(owner, { kind, op }, { purpose: label });
        return { tone: 'good', message: `The contract is ${done}.` };
      },
    });
  }
  return (
    <Card title="Pause" aside={paused && <Badge tone="warn">Paused</Badge>}>
      <Muted>
        A paused contract records no witnesses, from anyone.
        {config.data &&
          op === undefined &&
          ' This control is off: Witnium has not published the operation numbers for pausing, this deployment does not set them, and your owner key must not sign a guess.'}
      </Muted>
      <Row>
        <Button variant={paused ? 'secondary' : 'danger'} disabled={job.busy || op === undefined} onClick={start}>
          {label}
        </Button>
      </Row>
    </Card>
  );
}
