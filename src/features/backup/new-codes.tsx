import { useState, type ReactNode } from 'react';
import { orgNameOf } from '../../custody/org-name.ts';
import { CODES_NOT_IN_EFFECT, SaveCodes } from '../../custody/save-codes.tsx';
import { storeNewSlots } from '../../custody/store-new-slots.ts';
import { recordEvent } from '../../history/events.ts';
import { announceChange } from '../../lib/news.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Row, Stack } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { useUnsavedSecrets } from '../../ui/use-leave-warning.ts';
import { knownSlots, slotIdentity, type ApprovedWith, type VaultRecord } from '../../vault/format.ts';
import { replaceCodes, type CodeSet, type Unlocked } from '../../vault/secrets.ts';
import { useForgetAt } from './use-forget-at.ts';

export interface PendingCodes extends CodeSet {
  /** The vault as it was when the codes were made, with them in place of its own. */
  record: VaultRecord;
  /** The codes that the admin agreed to replace, as `codesIdentity` gives them. */
  replaces: string;
  /** When the unlock that made the codes ends, in epoch milliseconds. */
  deadline: number;
  approvedWith: ApprovedWith;
}

/** Text that is equal for two records if they have the same codes. */
export function codesIdentity(record: VaultRecord): string {
  return knownSlots(record)
    .flatMap((slot) => (slot.kind === 'code' ? slotIdentity(slot) : []))
    .join();
}

interface Props {
  pending: PendingCodes;
  /** The vault as it is stored now. */
  current: VaultRecord;
  /** It is told whether the codes that went were a set that another tab had just made. */
  onStored: (replacedNewerSet: boolean) => void;
  onDiscard: () => void;
}

/**
 * Shows new codes, and stores them once one is typed back. Escape closes the dialog but keeps the codes, since the admin
 * may have written them down already.
 */
export function NewCodes({ pending, current, onStored, onDiscard }: Props): ReactNode {
  const { record, codes, slots, replaces, deadline, approvedWith } = pending;
  const areForgotten = useForgetAt(codes, deadline) === 'ended';
  const [isOpen, setOpen] = useState(true);
  useUnsavedSecrets(CODES_NOT_IN_EFFECT);

  async function store({ secret }: Unlocked): Promise<void> {
    const { ownerPublicKey } = record;
    let replacedNewerSet = false;
    await storeNewSlots({ ownerPublicKey, slots, secret }, (stored) => {
      replacedNewerSet = codesIdentity(stored.record) !== replaces;
      return { record: replaceCodes(stored.record, slots) };
    });
    await recordEvent(ownerPublicKey, { kind: 'codes-replaced', approvedWith });
    await announceChange();
    onStored(replacedNewerSet);
  }

  const discardButton = (
    <Button variant="link" onClick={onDiscard}>
      Cancel and keep the old codes
    </Button>
  );
  if (!isOpen) {
    return (
      <Notice tone="warn" title="The new codes are not in effect yet">
        <Stack tight>
          <p>They open nothing until you have typed one back. Keep the old codes until then.</p>
          <Row>
            <Button onClick={() => setOpen(true)}>Go on with these codes</Button>
            {discardButton}
          </Row>
        </Stack>
      </Notice>
    );
  }
  return (
    <Dialog title="Save your new codes" onClose={() => setOpen(false)}>
      {![replaces, codesIdentity(record)].includes(codesIdentity(current)) && (
        <Notice tone="bad" title="Another tab has just replaced the codes">
          If you go on, these replace the set that was just made there. Cancel to keep that set.
        </Notice>
      )}
      <SaveCodes draft={pending} orgName={orgNameOf(record)} areForgotten={areForgotten} onTypedBack={store} />
      <Row>{discardButton}</Row>
    </Dialog>
  );
}
