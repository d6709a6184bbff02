import { useEffect, useState, type ReactNode } from 'react';
import { isUnsupported } from '../../api/errors.ts';
import { emailToShow } from '../../session/email.ts';
import { Needs } from '../../session/needs.tsx';
import { useAccount } from '../../session/session.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Card, Muted, Row } from '../../ui/layout.tsx';
import { Badge, Failure, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { Enrolment } from './enrolment.tsx';
import { NewBackupCodes, type BackupCodes } from './new-backup-codes.tsx';
import { beginSetUp, dropSecret, missedBackupCodes, useSetUp } from './set-up.ts';
import { TwoStepControls } from './two-step-controls.tsx';

function TwoStep(): ReactNode {
  const account = useAccount();
  const { mfaEnabled } = account;
  const setUp = useSetUp(account);
  const [backupCodes, setBackupCodes] = useState<BackupCodes>();
  const begin = useAction(() => beginSetUp(account));
  // Two-step may have been turned on in another tab, or by a request whose answer was lost.
  useEffect(() => {
    if (mfaEnabled) dropSecret();
  }, [mfaEnabled]);
  const showCodes = (codes: string[]): void => setBackupCodes({ codes, madeAt: new Date().toISOString() });

  if (backupCodes) return <NewBackupCodes {...backupCodes} onSaved={() => setBackupCodes(undefined)} />;
  if (mfaEnabled) {
    const needsCodes = missedBackupCodes(account);
    return (
      <>
        {needsCodes ? (
          <Notice tone="bad" title="Two-step is on, but its backup codes were never shown">
            They did not reach this page. Make new ones now, so that you can sign in if you lose your phone.
          </Notice>
        ) : (
          <Muted>Every sign-in asks for a code from your authenticator app, or one of your backup codes.</Muted>
        )}
        <TwoStepControls needsCodes={needsCodes} onNewCodes={showCodes} />
      </>
    );
  }
  if (isUnsupported(begin.error)) return <Failure error={begin.error} />;
  if (setUp) return <Enrolment setUp={setUp} onConfirmed={showCodes} />;
  return (
    <>
      <Muted>Ask for a code from an authenticator app at each sign-in, so that a stolen password is not enough.</Muted>
      <Failure error={begin.error} />
      <Row>
        <Button variant="primary" disabled={begin.pending} onClick={() => begin.run()}>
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

export function SecurityPage(): ReactNode {
  const { mfaEnabled, email } = useAccount();
  const lead = email ? (
    <>
      You sign in as <Name>{emailToShow(email)}</Name>.
    </>
  ) : (
    'How you sign in.'
  );
  return (
    <Page title="Security" lead={lead}>
      <Card
        title="Two-step sign-in"
        aside={mfaEnabled ? <Badge tone="good">On</Badge> : mfaEnabled === false && <Badge>Off</Badge>}
      >
        <Needs feature="twoStep" unavailableTitle="The dashboard cannot tell whether two-step is on" />
        <TwoStep />
      </Card>
      <Card title="Password">
        <Muted>We email you a link to choose a new one. Your keys, passkeys and vault codes stay as they are.</Muted>
        <Row>
          <LinkButton to="/forgot">Change password</LinkButton>
        </Row>
      </Card>
    </Page>
  );
}
