import { useState, type ReactNode } from 'react';
import { orgNameOf } from '../../custody/org-name.ts';
import { CODES_NOT_IN_EFFECT, SaveCodes } from '../../custody/save-codes.tsx';
import { storeNewSlots } from '../../custody/store-new-slots.ts';
import { announceChange } from '../../lib/news.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Row, Stack } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { useUnsavedSecrets } from '../../ui/use-leave-warning.ts';
import type { VaultRecord } from '../../vault/format.ts';
import { replaceCodes, type CodeSet, type Unlocked } from '../../vault/secrets.ts';

export interface PendingCodes extends CodeSet {
  /** The vault as it was when the codes were made, with them in place of its own. */
  record: VaultRecord;
}

interface Props {
  pending: PendingCodes;
  onStored: () => void;
  onDiscard: () => void;
}

/**
 * Shows new codes, and stores them once one is typed back. Escape closes the dialog but keeps the codes, since the admin
 * may have written them down already.
 */
export function NewCodes({ pending, onStored, onDiscard }: Props): ReactNode {
  const { record, slots } = pending;
  const [isOpen, setOpen] = useState(true);
  useUnsavedSecrets(CODES_NOT_IN_EFFECT);

  async function store({ secret }: Unlocked): Promise<void> {
    await storeNewSlots({ ownerPublicKey: record.ownerPublicKey, slots, secret }, (current) => ({
      record: replaceCodes(current.record, slots),
    }));
    await announceChange();
    onStored();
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
      <SaveCodes draft={pending} orgName={orgNameOf(record)} onTypedBack={store} />
      <Row>{discardButton}</Row>
    </Dialog>
  );
}
