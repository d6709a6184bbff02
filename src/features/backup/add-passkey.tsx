import type { ReactNode } from 'react';
import { PasskeyEnrolment } from '../../custody/passkey-enrolment.tsx';
import { announceChange } from '../../shared/news.ts';
import type { Unlocked } from '../../vault/secret.ts';
import { addSlot } from '../../vault/slots.ts';
import { changeRecord } from '../../vault/store.ts';

interface Props {
  unlocked: Unlocked;
  onAdded: () => void;
  onCancel?: () => void;
}

/** Enrols a passkey into a stored vault. */
export function AddPasskey({ unlocked, onAdded, onCancel }: Props): ReactNode {
  const { record } = unlocked;
  return (
    <PasskeyEnrolment
      record={record}
      unlocked={async () => unlocked}
      orgName={record.account?.orgName ?? 'Witnium'}
      onSlot={async (slot) => {
        await changeRecord(record, (stored) => addSlot(stored, slot));
        await announceChange();
        onAdded();
      }}
      skipLabel="Cancel"
      onSkip={onCancel}
    />
  );
}
