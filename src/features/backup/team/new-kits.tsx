import { useState, type ReactNode } from 'react';
import { storeSet } from '../../../custody/stored-set.ts';
import { recordEvent } from '../../../history/events.ts';
import { announceChange } from '../../../lib/news.ts';
import { Button } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { Row, Stack } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Steps } from '../../../ui/steps.tsx';
import { useUnsavedSecrets } from '../../../ui/use-leave-warning.ts';
import type { ApprovedWith, VaultRecord } from '../../../vault/format.ts';
import { withSet, type NewSet, type Unlocked } from '../../../vault/secrets.ts';
import { useForgetAt } from '../use-forget-at.ts';
import { DeadlineNotice } from './deadline-notice.tsx';
import { HandOut } from './hand-out.tsx';
import { Rehearsal } from './rehearsal.tsx';

export const SET_UP_STEPS = ['Name the holders', 'Hand out the kits', 'Rehearse'];

export interface PendingKits {
  /** The vault as it was when the set was made. */
  record: VaultRecord;
  set: NewSet;
  /** When the unlock that made the set ends, in epoch milliseconds. */
  deadline: number;
  approvedWith: ApprovedWith;
}

interface Props {
  pending: PendingKits;
  onStored: () => void;
  onDiscard: () => void;
}

/**
 * Hands out a new set's kits, and stores the set once it has been rehearsed. Closing the dialog keeps the set, since some
 * kits may be printed already.
 */
export function NewKits({ pending: { record, set, deadline, approvedWith }, onStored, onDiscard }: Props): ReactNode {
  const [isOpen, setOpen] = useState(true);
  const [choseToRehearse, setChoseToRehearse] = useState(false);
  const [madeKitNumbers, setMadeKitNumbers] = useState<number[]>([]);
  const phase = useForgetAt(set.shares, deadline);
  useUnsavedSecrets(
    'The new kits are not rehearsed, so they will not become your team recovery. Destroy any that you printed or saved: enough of them still open your keys.',
  );

  const { holders, threshold } = set.slot;
  const holdersWithKit = holders.filter((_, index) => madeKitNumbers.includes(index + 1));
  const enoughKitsWereMade = holdersWithKit.length >= threshold;
  const canMakeKits = phase !== 'ended';
  const isRehearsing = choseToRehearse || !canMakeKits;

  async function store({ secret }: Unlocked): Promise<void> {
    // If the time ran out, Backup must not list a holder who never got a kit.
    await storeSet(record, { ...set.slot, holders: holdersWithKit }, secret);
    await recordEvent(record.ownerPublicKey, { kind: 'kits-made', name: holdersWithKit.join(', '), approvedWith });
    await announceChange();
    onStored();
  }

  const deadlineNotice = (
    <DeadlineNotice
      phase={phase}
      deadline={deadline}
      holdersWithoutKit={holders.filter((holder) => !holdersWithKit.includes(holder))}
      enoughKitsWereMade={enoughKitsWereMade}
    />
  );
  const discardButton = (
    <Button variant="link" onClick={onDiscard}>
      Discard them
    </Button>
  );

  if (!canMakeKits && !enoughKitsWereMade) {
    return (
      <>
        {deadlineNotice}
        <Row>{discardButton}</Row>
      </>
    );
  }
  if (!isOpen) {
    return (
      <>
        {deadlineNotice}
        <Notice tone="warn" title="The new kits are not rehearsed yet">
          <Stack tight>
            <p>
              They count only after a rehearsal, and nothing changes until then. If you stop here, destroy any that you
              printed or saved: enough of them still open your keys.
            </p>
            <Row>
              <Button onClick={() => setOpen(true)}>Go on with these kits</Button>
              {discardButton}
            </Row>
          </Stack>
        </Notice>
      </>
    );
  }
  return (
    <Dialog
      key={String(isRehearsing)}
      title={isRehearsing ? 'Check that the kits work' : 'Give each holder a kit'}
      onClose={() => setOpen(false)}
    >
      <Steps names={SET_UP_STEPS} at={isRehearsing ? 2 : 1} />
      {deadlineNotice}
      {isRehearsing ? (
        <Rehearsal record={withSet(record, [set.slot])} threshold={threshold} onPassed={store} />
      ) : (
        <HandOut
          record={record}
          set={set}
          madeKitNumbers={madeKitNumbers}
          onKitMade={(number) => setMadeKitNumbers((earlier) => [...earlier, number])}
          onDone={() => setChoseToRehearse(true)}
        />
      )}
      <Row>
        {isRehearsing && canMakeKits && (
          <Button variant="link" onClick={() => setChoseToRehearse(false)}>
            Back to the kits
          </Button>
        )}
        <Button variant="link" onClick={() => setOpen(false)}>
          Cancel
        </Button>
      </Row>
    </Dialog>
  );
}
