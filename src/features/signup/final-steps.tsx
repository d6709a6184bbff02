import { Check } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { BackupWarning } from '../../custody/backup-warning.tsx';
import { SaveRecoveryFile } from '../../custody/save-recovery-file.tsx';
import { withNext } from '../../lib/next.ts';
import { useNext } from '../../lib/use-next.ts';
import { useIsOffered } from '../../session/config.ts';
import { emailToShow } from '../../session/email.ts';
import { MailboxLink } from '../../session/mailbox-link.tsx';
import { Button } from '../../ui/button.tsx';
import { Details, Muted, Row, Stack, type Children } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Name } from '../../ui/text.tsx';
import type { VaultRecord } from '../../vault/format.ts';
import styles from './final-steps.module.css';
import { Progress, STEP } from './progress.tsx';

interface Props {
  record: VaultRecord;
  /** Whether the admin has shown that their saved recovery file matches the keys. */
  proved: boolean;
  onRestart: () => void;
}

interface TaskProps extends Children {
  mark: ReactNode;
  title: string;
  isCurrent: boolean;
}

function Task({ mark, title, isCurrent, children }: TaskProps): ReactNode {
  return (
    <li className={styles.task} aria-current={isCurrent ? 'step' : undefined}>
      <span className={styles.mark} aria-hidden>
        {mark}
      </span>
      <Stack>
        <h2>{title}</h2>
        {children}
      </Stack>
    </li>
  );
}

function EmailHelp({ email, onRestart }: { email: string } & Pick<Props, 'onRestart'>): ReactNode {
  const next = useNext();
  const offersLinks = useIsOffered('signInLinks');
  return (
    <>
      <Row>
        <MailboxLink />
      </Row>
      <Muted>
        Opened it on another device? Then{' '}
        <Link to={withNext('/login', next)} state={{ email }}>
          sign in
        </Link>{' '}
        here, where your keys are.
      </Muted>
      <Details summary="No email, or the wrong address?">
        <p>
          Give it a few minutes, and look in your spam folder.
          {offersLinks && (
            <>
              {' '}
              You can also <Link to={withNext('/magic', next)}>ask for a sign-in link</Link>.
            </>
          )}
        </p>
        <p>
          The address cannot be changed.{' '}
          <Button variant="link" onClick={onRestart}>
            Start again with the right one
          </Button>
          , and discard the vault codes and the recovery file from this try.
        </p>
      </Details>
    </>
  );
}

/** What is left once the organisation exists: the recovery file, and then the email. */
export function FinalSteps({ record, proved, onRestart }: Props): ReactNode {
  const [isPostponed, setPostponed] = useState(false);
  const email = record.account?.email ?? '';
  const isAtFile = !proved && !isPostponed;
  return (
    <Page above={<Progress step={STEP.finish} />} title="Your organisation is created">
      <ol className={styles.tasks}>
        <Task mark={proved ? <Check /> : 1} title="Save your recovery file" isCurrent={isAtFile}>
          {isAtFile && (
            <>
              <p>
                Your keys exist only in this browser. This file is a locked copy, which a vault code opens on any
                computer. Keep it apart from the codes.
              </p>
              <SaveRecoveryFile record={record} />
              <Row>
                <Button variant="link" onClick={() => setPostponed(true)}>
                  Do this later
                </Button>
              </Row>
            </>
          )}
          {proved && <Notice tone="good">Your recovery file matches your keys.</Notice>}
          {!proved && isPostponed && (
            <>
              <BackupWarning state="unproved" linked={false} />
              <Row>
                <Button onClick={() => setPostponed(false)}>Back up now</Button>
              </Row>
            </>
          )}
        </Task>
        <Task mark={2} title="Check your email" isCurrent={!isAtFile}>
          <p>
            {isAtFile ? 'Then open' : 'Open'} the link that we sent to{' '}
            <strong>
              <Name>{emailToShow(email)}</Name>
            </strong>
            .
          </p>
          {!isAtFile && <EmailHelp email={email} onRestart={onRestart} />}
        </Task>
      </ol>
    </Page>
  );
}
