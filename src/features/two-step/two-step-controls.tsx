import { useState, type ReactNode } from 'react';
import { client } from '../../api/client.ts';
import { outcomeUnknown } from '../../api/errors.ts';
import { announceChange } from '../../lib/news.ts';
import { useIntent, useResume } from '../../session/cut-short.tsx';
import { Button } from '../../ui/button.tsx';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { Row } from '../../ui/layout.tsx';

async function regenerateCodes(): Promise<string[]> {
  try {
    return (await client.mfa.recoveryCodes.regenerate()).recoveryCodes;
  } catch (error) {
    if (error instanceof Error && outcomeUnknown(error)) {
      error.message += ' Your present backup codes may have stopped working, so do not rely on them.';
    }
    throw error;
  }
}

const NOT_DONE = {
  regenerate: 'Making new backup codes was not finished.',
  disable: 'Turning two-step sign-in off was not finished.',
};

interface Props {
  /** Set if the admin has no backup codes, so that new ones are the thing to do. */
  needsCodes?: boolean;
  onNewCodes: (codes: string[]) => void;
}

/** What an admin can do while two-step sign-in is on. */
export function TwoStepControls({ needsCodes, onNewCodes }: Props): ReactNode {
  const [openDialog, setOpenDialog] = useState<'regenerate' | 'disable'>();
  const close = (): void => setOpenDialog(undefined);
  useIntent(openDialog && { name: openDialog, notDone: NOT_DONE[openDialog] });
  useResume('regenerate', () => setOpenDialog('regenerate'));
  useResume('disable', () => setOpenDialog('disable'));
  return (
    <>
      <Row>
        <Button variant={needsCodes ? 'primary' : 'secondary'} onClick={() => setOpenDialog('regenerate')}>
          Make new backup codes
        </Button>
        <Button variant="danger" onClick={() => setOpenDialog('disable')}>
          Turn off two-step
        </Button>
      </Row>
      {openDialog === 'regenerate' && (
        <ConfirmDialog
          title="Make new backup codes?"
          confirm="Make new codes"
          onConfirm={async () => onNewCodes(await regenerateCodes())}
          onClose={close}
        >
          <p>Your present two-step backup codes stop working at once. Your vault codes are not affected.</p>
        </ConfirmDialog>
      )}
      {openDialog === 'disable' && (
        <ConfirmDialog
          title="Turn off two-step sign-in?"
          confirm="Turn two-step off"
          danger
          onConfirm={() => client.mfa.totp.disable().finally(announceChange)}
          onClose={close}
        >
          <p>
            Anyone with your password, or with access to your email, will be able to sign in. Your keys are not
            affected.
          </p>
        </ConfirmDialog>
      )}
    </>
  );
}
