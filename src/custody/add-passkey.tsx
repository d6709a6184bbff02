import type { ReactNode } from 'react';
import { recordEvent } from '../history/events.ts';
import { announceChange } from '../lib/news.ts';
import { addSlot, type Unlocked } from '../vault/secrets.ts';
import { PasskeyEnrolment } from './passkey-enrolment.tsx';
import { storeNewSlots } from './store-new-slots.ts';

interface Props {
  unlocked: Unlocked;
  onAdded: () => void;
  onCancel?: () => void;
}

/** Enrols a passkey into a stored vault. */
export function AddPasskey({ unlocked, onAdded, onCancel }: Props): ReactNode {
  const { record, approvedWith } = unlocked;
  return (
    <PasskeyEnrolment
      record={record}
      getUnlocked={async () => unlocked}
      orgName={record.account?.orgName ?? 'Witnium'}
      onSlot={async (slot, secret) => {
        await storeNewSlots({ ownerPublicKey: record.ownerPublicKey, slots: [slot], secret }, (current) => ({
          record: addSlot(current.record, slot),
        }));
        await recordEvent(record.ownerPublicKey, { kind: 'passkey-added', name: slot.label, approvedWith });
        await announceChange();
        onAdded();
      }}
      skipLabel="Cancel"
      onSkip={onCancel}
    />
  );
}
