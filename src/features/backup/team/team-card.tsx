import { useState, type ReactNode } from 'react';
import { HolderNames } from '../../../custody/holder-names.tsx';
import { lastRehearsal, noteRehearsal, removeSet } from '../../../custody/stored-set.ts';
import { useUnlock } from '../../../custody/unlock.tsx';
import { recordEvent } from '../../../history/events.ts';
import { announceChange } from '../../../lib/news.ts';
import { Button } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { Card, Fact, Facts, Muted, Row } from '../../../ui/layout.tsx';
import { Failure, Notice } from '../../../ui/notice.tsx';
import { Steps } from '../../../ui/steps.tsx';
import { formatTime } from '../../../ui/text.tsx';
import { useAction } from '../../../ui/use-action.ts';
import { newSet, setsIn, type TeamPlan } from '../../../vault/secrets.ts';
import type { StoredVault } from '../../../vault/storage.ts';
import { HoldersForm } from './holders-form.tsx';
import { OldKitsWarning, WhatHoldersGet } from './warnings.tsx';
import { NewKits, SET_UP_STEPS, type PendingKits } from './new-kits.tsx';
import { Rehearsal } from './rehearsal.tsx';

type Step =
  | { name: 'holders'; plan: TeamPlan }
  | { name: 'kits'; pending: PendingKits }
  | { name: 'rehearse' }
  | { name: 'done'; message: string };

const DEFAULT_PLAN: TeamPlan = { holders: ['', '', ''], threshold: 2 };
const SET_UP_MESSAGE =
  'The kits work, and team recovery is set up. Give each kit to its holder, and delete your copies.';

export function TeamCard({ vault }: { vault: StoredVault }): ReactNode {
  const { record } = vault;
  const [set] = setsIn(record);
  const unlock = useUnlock();
  const [step, setStep] = useState<Step>();
  const close = (): void => setStep(undefined);
  const action = useAction((work: () => Promise<void>) => work());
  const rehearsed = lastRehearsal(vault);

  async function makeKits(plan: TeamPlan): Promise<void> {
    close();
    const what = <WhatHoldersGet plan={plan} replacing={set !== undefined} />;
    const unlocked = await unlock({ title: 'Make these kits?', action: 'make kits', what, record });
    if (!unlocked) return setStep({ name: 'holders', plan });
    const { secret, approvedWith } = unlocked;
    setStep({
      name: 'kits',
      pending: { record, set: await newSet(unlocked, plan), deadline: secret.until, approvedWith },
    });
  }

  async function rehearsalPassed(setId: string): Promise<void> {
    await noteRehearsal(record, setId);
    await announceChange();
    setStep({ name: 'done', message: 'The rehearsal worked: those kits open your keys.' });
  }

  async function remove(): Promise<void> {
    close();
    const what = <OldKitsWarning />;
    const unlocked = await unlock({
      title: 'Remove team recovery?',
      action: 'remove team recovery',
      destroys: true,
      what,
      record,
    });
    if (!unlocked) return;
    await removeSet(record);
    await recordEvent(record.ownerPublicKey, {
      kind: 'kits-removed',
      name: set?.holders.join(', '),
      approvedWith: unlocked.approvedWith,
    });
    await announceChange();
    setStep({
      name: 'done',
      message: 'Team recovery is removed from this browser. Collect the kits and destroy them.',
    });
  }

  const start = (): void => setStep({ name: 'holders', plan: set ?? DEFAULT_PLAN });
  const hasPendingKits = step?.name === 'kits';
  return (
    <Card
      title="Team recovery"
      aside={!set && !hasPendingKits && <Button onClick={start}>Set up team recovery</Button>}
    >
      <Muted>
        {set
          ? 'Enough holders together can open your keys, for good. Their kits do not sign anyone in to Witnium.'
          : 'If you leave, or lose your backup and codes, colleagues can bring the keys back together. None of them can do it alone.'}
      </Muted>
      {set && (
        <Facts>
          <Fact name="Holders">
            <HolderNames holders={set.holders} />
          </Fact>
          <Fact name="Needed together">{`${set.threshold} of ${set.holders.length}`}</Fact>
          <Fact name="Kits made">{formatTime(set.created)}</Fact>
          <Fact name="Last rehearsal">{rehearsed ? formatTime(rehearsed) : 'None in this browser'}</Fact>
        </Facts>
      )}
      {set && !hasPendingKits && (
        <Row>
          <Button onClick={() => setStep({ name: 'rehearse' })}>Rehearse</Button>
          <Button onClick={start}>Replace kits</Button>
          <Button variant="danger" onClick={() => action.run(remove)}>
            Remove team recovery
          </Button>
        </Row>
      )}
      <Failure error={action.error} />
      {step?.name === 'done' && (
        <Notice tone="good">
          {step.message} {vault.backup !== 'proved' && 'Download a new backup too.'}
        </Notice>
      )}
      {step?.name === 'holders' && (
        <Dialog title="Who should hold a kit?" onClose={close}>
          <Steps names={SET_UP_STEPS} at={0} />
          <HoldersForm initial={step.plan} onPlan={(plan) => action.run(() => makeKits(plan))} onCancel={close} />
        </Dialog>
      )}
      {step?.name === 'kits' && (
        <NewKits
          pending={step.pending}
          onStored={() => setStep({ name: 'done', message: SET_UP_MESSAGE })}
          onDiscard={close}
        />
      )}
      {step?.name === 'rehearse' && set && (
        <Dialog title="Rehearse team recovery" onClose={close}>
          <Rehearsal
            key={set.setId}
            record={record}
            threshold={set.threshold}
            onPassed={() => rehearsalPassed(set.setId)}
          />
          <Row>
            <Button variant="link" onClick={close}>
              Cancel
            </Button>
          </Row>
        </Dialog>
      )}
    </Card>
  );
}
