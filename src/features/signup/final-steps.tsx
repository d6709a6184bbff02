import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { BackupWarning } from '../../custody/backup-warning.tsx';
import { SaveRecoveryFile } from '../../custody/save-recovery-file.tsx';
import { emailToShow } from '../../session/email.ts';
import { useIsOffered } from '../../session/config.ts';
import { MailboxLink } from '../../session/mailbox-link.tsx';
import { withNext } from '../../lib/next.ts';
import { useNext } from '../../lib/use-next.ts';
import { Button } from '../../ui/button.tsx';
import { Muted, Row } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Name } from '../../ui/text.tsx';
import type { VaultRecord } from '../../vault/format.ts';
import { Progress, STEP } from './progress.tsx';

interface Props {
  record: VaultRecord;
  /** Whether the admin has shown that their saved recovery file matches the keys. */
  proved: boolean;
  onRestart: () => void;
}

/** The steps after the contract exists: the recovery file, then the email. */
export function FinalSteps({ record, proved, onRestart }: Props): ReactNode {
  const offersLinks = useIsOffered('signInLinks');
  const [isBackupPostponed, setBackupPostponed] = useState(false);
  const next = useNext();
  if (!proved && !isBackupPostponed) {
    return (
      <Page
        above={<Progress step={STEP.recoveryFile} />}
        title="Save your recovery file"
        lead="Your organisation is created, and its keys exist only in this browser. This file is an encrypted copy that a vault code opens. Keep it apart from the codes."
      >
        <SaveRecoveryFile record={record} />
        <Row>
          <Button variant="link" onClick={() => setBackupPostponed(true)}>
            Do this later
          </Button>
        </Row>
      </Page>
    );
  }
  return (
    <Page above={<Progress step={STEP.email} />} title="Check your email">
      {proved ? (
        <Notice tone="good">Your recovery file matches your keys.</Notice>
      ) : (
        <BackupWarning state="unproved" linked={false} />
      )}
      <p>
        Open the link that was sent to{' '}
        <strong>
          <Name>{emailToShow(record.account?.email ?? '')}</Name>
        </strong>
        , then <Link to={withNext('/login', next)}>sign in</Link>.
      </p>
      <Row>
        <MailboxLink />
        {!proved && <Button onClick={() => setBackupPostponed(false)}>Back up now</Button>}
      </Row>
      <Muted>
        <strong>No email?</strong> Give it a few minutes and look in your spam folder.
        {offersLinks && (
          <>
            {' '}
            You can also <Link to={withNext('/magic', next)}>ask for a sign-in link</Link>.
          </>
        )}
      </Muted>
      <Muted>
        <strong>Wrong address?</strong> It cannot be changed from here.{' '}
        <Button variant="link" onClick={onRestart}>
          Start again with the right one
        </Button>
        . You get new keys, vault codes and a new recovery file, and can discard the ones from this try.
      </Muted>
    </Page>
  );
}
