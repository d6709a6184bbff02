import type { ReactNode } from 'react';
import { announceChange } from '../../lib/news.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { fieldError } from '../../ui/field-error.ts';
import { Field, type FormValues } from '../../ui/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { formatTime } from '../../ui/text.tsx';
import { leaveIfConfirmed } from '../../ui/use-leave-warning.ts';
import { removeVault, type StoredVault } from '../../vault/storage.ts';

/** What the admin has to type to confirm. The more there is to lose, the plainer the phrase says so. */
const CONFIRMATION_PHRASES = { proved: undefined, 'out-of-date': 'remove my keys', unproved: 'lose my keys' };

export function RemoveKeys({
  vault: { record, notes, backup },
  onClose,
}: {
  vault: StoredVault;
  onClose: () => void;
}): ReactNode {
  const phrase = CONFIRMATION_PHRASES[backup];

  async function remove(values: FormValues): Promise<void> {
    if (phrase && values('phrase').trim().toLowerCase() !== phrase)
      throw fieldError('phrase', `Type “${phrase}” to go on.`);
    await leaveIfConfirmed(async () => {
      await removeVault(record);
      await announceChange();
    });
  }
  return (
    <ConfirmDialog
      title="Remove the keys from this browser?"
      confirm="Remove keys"
      danger
      onConfirm={remove}
      onClose={onClose}
    >
      {backup === 'proved' && (
        <p>
          To get them back you need the backup that you checked on {formatTime(notes.proof?.at ?? '')}, and a vault
          code. Make sure that you still have both.
        </p>
      )}
      {backup === 'out-of-date' && (
        <Notice tone="warn" title="Your recovery file is out of date">
          It opens only with the codes and passkeys that it was saved with, and it may lack your signing key. If those
          codes are gone, so are your keys. Download a new backup first.
        </Notice>
      )}
      {backup === 'unproved' && (
        <Notice tone="bad" title="This may be the only copy of your keys">
          This browser has not seen a saved backup, and vault codes alone open nothing. Without your keys, nobody can
          approve an agent or change who signs. Witnium cannot replace them.
        </Notice>
      )}
      {phrase && (
        <Field
          label={
            <>
              Type “<span translate="no">{phrase}</span>” to confirm
            </>
          }
          name="phrase"
          verbatim
        />
      )}
    </ConfirmDialog>
  );
}
