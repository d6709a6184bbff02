import { useEffect, type ReactNode } from 'react';
import { emailToShow } from '../../session/email.ts';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { CodeList } from '../../ui/code-list.tsx';
import { inert } from '../../lib/inert.ts';
import { Row } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { formatTime } from '../../ui/text.tsx';
import { useUnsavedSecrets } from '../../ui/use-leave-warning.ts';
import { noteBackupCodesShown } from './set-up.ts';

export interface BackupCodes {
  codes: string[];
  madeAt: string;
}

export function NewBackupCodes({ codes, madeAt, onSaved }: BackupCodes & { onSaved: () => void }): ReactNode {
  useUnsavedSecrets('Your new two-step backup codes are shown only now, and any earlier ones no longer work.');
  useEffect(noteBackupCodesShown, []);
  const { email = '' } = useAccount();
  return (
    <>
      <Notice tone="good" title="Save your two-step backup codes">
        They are shown only now. Each signs you in once without your authenticator app. They are not vault codes, and do
        not open your keys.
      </Notice>
      <CodeList
        codes={codes}
        title="WitniumChain two-step backup codes"
        fileName={`witnium-two-step-backup-codes-${madeAt.slice(0, 10)}`}
        about={[
          `Account: ${inert(emailToShow(email))}`,
          `Made: ${formatTime(madeAt)}`,
          'Each signs you in once. They are not vault codes, and do not open your keys.',
        ]}
      />
      <Row>
        <Button variant="primary" onClick={onSaved}>
          I have saved them
        </Button>
      </Row>
    </>
  );
}
