import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { client } from '../../api/client.ts';
import type { Answer } from '../../api/routes.ts';
import { emailToShow } from '../../session/email.ts';
import { Needs } from '../../session/needs.tsx';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Card, Muted, Row } from '../../ui/layout.tsx';
import { Badge, Failure } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { Enrolment } from './enrolment.tsx';
import { NewBackupCodes, type BackupCodes } from './new-backup-codes.tsx';
import { TwoStepControls } from './two-step-controls.tsx';

export function SecurityPage(): ReactNode {
  const { mfaEnabled, email } = useAccount();
  // This is state and not a query, since a refetch would replace the secret after its QR code was scanned.
  const [enrolment, setEnrolment] = useState<Answer<'enrollTotp'>>();
  const [backupCodes, setBackupCodes] = useState<BackupCodes>();
  const enroll = useAction(async () => setEnrolment(await client.mfa.totp.enroll()));
  // Two-step may have been turned on in another tab, or by a request whose answer was lost.
  if (mfaEnabled && enrolment) setEnrolment(undefined);

  function showCodes(codes: string[]): void {
    setEnrolment(undefined);
    setBackupCodes({ codes, madeAt: new Date().toISOString() });
  }

  function twoStepContent(): ReactNode {
    if (backupCodes) return <NewBackupCodes {...backupCodes} onSaved={() => setBackupCodes(undefined)} />;
    if (mfaEnabled)
      return (
        <>
          <Muted>Every sign-in asks for a code from your authenticator app, or a backup code.</Muted>
          <TwoStepControls onNewCodes={showCodes} />
        </>
      );
    if (enrolment)
      return <Enrolment enrolment={enrolment} onConfirmed={showCodes} onCancel={() => setEnrolment(undefined)} />;
    return (
      <>
        <Muted>
          Ask for a code from an authenticator app at each sign-in, so that a stolen password is not enough.
        </Muted>
        <Failure error={enroll.error} />
        <Row>
          <Button variant="primary" disabled={enroll.pending} onClick={() => enroll.run()}>
            Set up two-step
          </Button>
        </Row>
        {mfaEnabled === undefined && (
          <>
            <Muted>If it is on already:</Muted>
            <TwoStepControls onNewCodes={showCodes} />
          </>
        )}
      </>
    );
  }
  return (
    <Page title="Security" lead="How you sign in. Your keys have their own protection, under Backup.">
      <Card
        title="Two-step sign-in"
        aside={mfaEnabled ? <Badge tone="good">On</Badge> : mfaEnabled === false && <Badge>Off</Badge>}
      >
        <Needs feature="twoStep" unavailableTitle="The dashboard cannot tell whether two-step is on" />
        {twoStepContent()}
      </Card>
      <Card title="Password">
        <Muted>
          {email && (
            <>
              You sign in as <Name>{emailToShow(email)}</Name>.{' '}
            </>
          )}
          To change your password, <Link to="/forgot">ask for a reset link</Link>. That neither changes nor recovers
          your keys.
        </Muted>
      </Card>
    </Page>
  );
}
