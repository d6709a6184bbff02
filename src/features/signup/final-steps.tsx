import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { BackupWarning } from '../../custody/backup-warning.tsx';
import { SaveRecoveryFile } from '../../custody/save-recovery-file.tsx';
import { MailboxLink } from '../../session/mailbox-link.tsx';
import { useNext, withNext } from '../../shared/next.ts';
import { Button } from '../../ui/button.tsx';
import { Row } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Name } from '../../ui/text.tsx';
import type { VaultRecord } from '../../vault/record.ts';

/** The steps after the contract exists: the recovery file, then the email. */
export function FinalSteps({ record, proved }: { record: VaultRecord; proved: boolean }): ReactNode {
  const [putOff, setPutOff] = useState(false);
  const next = useNext();
  if (!proved && !putOff) {
    return (
      <Page
        above="Step 4 of 5"
        title="Save your recovery file"
        lead="Your organisation is created, and its keys exist only in this browser. This file is an encrypted copy that a vault code opens. Keep it apart from the codes."
      >
        <SaveRecoveryFile record={record} />
        <Row>
          <Button variant="link" onClick={() => setPutOff(true)}>
            Do this later
          </Button>
        </Row>
      </Page>
    );
  }
  return (
    <Page above="Step 5 of 5" title="Check your email">
      {proved ? (
        <Notice tone="good">Your recovery file matches your keys.</Notice>
      ) : (
        <BackupWarning state="unproved" linked={false} />
      )}
      <p>
        Open the link that was sent to{' '}
        <strong>
          <Name>{record.account?.email ?? ''}</Name>
        </strong>
        , then <Link to={withNext('/login', next)}>sign in</Link>.
      </p>
      <Row>
        <MailboxLink />
        {!proved && <Button onClick={() => setPutOff(false)}>Back up now</Button>}
      </Row>
    </Page>
  );
}
