import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { client } from '../../api/client.ts';
import type { Answer } from '../../api/routes.ts';
import { emailToShow } from '../../session/email.ts';
import { Needs } from '../../session/needs.tsx';
import { useAccount } from '../../session/session.ts';
import { announceChange } from '../../shared/news.ts';
import { Button } from '../../ui/button.tsx';
import { CodeList } from '../../ui/code-list.tsx';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { inert } from '../../ui/inert.ts';
import { Card, Muted, Row } from '../../ui/layout.tsx';
import { Badge, Failure, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { formatTime, Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { useUnsavedSecrets } from '../../ui/use-leave-warning.ts';
import { Enrolment } from './enrolment.tsx';

interface BackupCodes {
  codes: string[];
  made: string;
}

function NewBackupCodes({ codes, made, onSaved }: BackupCodes & { onSaved: () => void }): ReactNode {
  useUnsavedSecrets('Your new two-step backup codes are shown only now, and any earlier ones no longer work.');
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
        fileName={`witnium-two-step-backup-codes-${made.slice(0, 10)}`}
        about={[
          `Account: ${inert(emailToShow(email))}`,
          `Made: ${formatTime(made)}`,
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

function TwoStepControls({ onNewCodes }: { onNewCodes: (codes: string[]) => void }): ReactNode {
  const [asking, setAsking] = useState<'regenerate' | 'disable'>();
  const close = (): void => setAsking(undefined);
  return (
    <>
      <Row>
        <Button onClick={() => setAsking('regenerate')}>Regenerate backup codes</Button>
        <Button variant="danger" onClick={() => setAsking('disable')}>
          Turn off two-step
        </Button>
      </Row>
      {asking === 'regenerate' && (
        <ConfirmDialog
          title="Make new backup codes?"
          confirm="Regenerate"
          onConfirm={async () => onNewCodes((await client.mfa.recoveryCodes.regenerate()).recoveryCodes)}
          onClose={close}
        >
          <p>Your present two-step backup codes stop working at once. Your vault codes are not affected.</p>
        </ConfirmDialog>
      )}
      {asking === 'disable' && (
        <ConfirmDialog
          title="Turn off two-step sign-in?"
          confirm="Turn off"
          danger
          onConfirm={() => client.mfa.totp.disable().finally(announceChange)}
          onClose={close}
        >
          <p>Your password, or your mailbox, will be enough to sign in. Your keys are not affected.</p>
        </ConfirmDialog>
      )}
    </>
  );
}

export function SecurityPage(): ReactNode {
  const { mfaEnabled, email } = useAccount();
  // State and not a query: nothing may fetch a new secret behind a QR code that was already scanned.
  const [pending, setPending] = useState<Answer<'enrollTotp'>>();
  const [backupCodes, setBackupCodes] = useState<BackupCodes>();
  const enroll = useAction(async () => setPending(await client.mfa.totp.enroll()));
  if (mfaEnabled && pending) setPending(undefined);

  function showCodes(codes: string[]): void {
    setPending(undefined);
    setBackupCodes({ codes, made: new Date().toISOString() });
  }

  function content(): ReactNode {
    if (backupCodes) return <NewBackupCodes {...backupCodes} onSaved={() => setBackupCodes(undefined)} />;
    if (mfaEnabled)
      return (
        <>
          <Muted>Every sign-in asks for a code from your authenticator app, or a backup code.</Muted>
          <TwoStepControls onNewCodes={showCodes} />
        </>
      );
    if (pending) return <Enrolment pending={pending} onConfirmed={showCodes} onCancel={() => setPending(undefined)} />;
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
        <Needs feature="twoStep" off="The dashboard cannot tell whether two-step is on" />
        {content()}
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
