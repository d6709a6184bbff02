import type { ReactNode } from 'react';
import { announceChange } from '../shared/news.ts';
import { addSlot, type Unlocked } from '../vault/secrets.ts';
import { changeRecord } from '../vault/storage.ts';
import { PasskeyEnrolment } from './passkey-enrolment.tsx';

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
