import { useState, type ReactNode } from 'react';
import { storeSet } from '../../../custody/stored-set.ts';
import { kitsOf } from '../../../recovery/paper/kit.ts';
import { announceChange } from '../../../shared/news.ts';
import { Button } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { Row } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Steps } from '../../../ui/steps.tsx';
import { useLeaveWarning } from '../../../ui/use-leave-warning.ts';
import type { VaultRecord } from '../../../vault/format.ts';
import { withSet, type NewSet, type Unlocked } from '../../../vault/secrets.ts';
import { HandOut } from './hand-out.tsx';
import { Rehearsal } from './rehearsal.tsx';

export const SET_UP_STEPS = ['Name the holders', 'Hand out the kits', 'Rehearse'];

interface Props {
  /** The vault as it was when the set was made. */
  record: VaultRecord;
  set: NewSet;
  onStored: () => void;
  onDiscard: () => void;
}

/** From a new set to a stored one. Closing the dialog only puts it aside, since its kits may be printed already. */
export function NewKits({ record, set, onStored, onDiscard }: Props): ReactNode {
  const [open, setOpen] = useState(true);
  const [rehearsing, setRehearsing] = useState(false);
  const [taken, setTaken] = useState<number[]>([]);
  useLeaveWarning(true);

  async function store({ secret }: Unlocked): Promise<void> {
    await storeSet(record, set.slot, secret);
    await announceChange();
    onStored();
  }

  if (!open) {
    return (
      <Notice tone="warn" title="The new kits are not rehearsed yet">
        They count only after a rehearsal, and nothing changes until then. If you stop here, destroy any that you
        printed or saved: enough of them still open your keys.
        <Row>
          <Button onClick={() => setOpen(true)}>Go on with these kits</Button>
          <Button variant="link" onClick={onDiscard}>
            Discard them
          </Button>
        </Row>
      </Notice>
    );
  }
  const restoreUrl = new URL(`${import.meta.env.BASE_URL}restore`, location.origin).href;
  return (
    <Dialog
      key={String(rehearsing)}
      title={rehearsing ? 'Check that the kits work' : 'Give each holder a kit'}
      onClose={() => setOpen(false)}
    >
      <Steps names={SET_UP_STEPS} at={rehearsing ? 2 : 1} />
      {rehearsing ? (
        <Rehearsal record={withSet(record, [set.slot])} threshold={set.slot.threshold} onPassed={store} />
      ) : (
        <HandOut
          kits={kitsOf(record, set, restoreUrl)}
          taken={taken}
          onTaken={(number) => setTaken((last) => [...last, number])}
          onDone={() => setRehearsing(true)}
        />
      )}
      <Row>
        {rehearsing && (
          <Button variant="link" onClick={() => setRehearsing(false)}>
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
