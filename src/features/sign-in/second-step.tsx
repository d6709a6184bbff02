import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { client } from '../../api/client.ts';
import { explainRefusal } from '../../api/errors.ts';
import { typedOneTimeCode } from '../../custody/sign-in-secrets.ts';
import { OneTimeCodeField } from '../../session/credentials.tsx';
import { withNext } from '../../lib/next.ts';
import { Button } from '../../ui/button.tsx';
import { Form, type FormValues } from '../../ui/form.tsx';
import { Row } from '../../ui/layout.tsx';
import { Failure } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useAction } from '../../ui/use-action.ts';

interface Props {
  mfaToken: string;
  next: string | null;
  onDone: () => Promise<void>;
  onRestart: () => void;
}

export function SecondStep({ mfaToken, next, onDone, onRestart }: Props): ReactNode {
  // Either kind of code works in either mode. The switch changes only the wording and a phone's keyboard.
  const [usesBackupCode, setUsesBackupCode] = useState(false);
  const verify = useAction(async (values: FormValues) => {
    await client
      .loginMfa({ mfaToken, code: typedOneTimeCode(values) })
      .catch(
        explainRefusal(
          'wrongSignInCode',
          'That code did not work. Try a new code or another backup code, or start again.',
          'code',
        ),
      )
      .catch(explainRefusal('endedSignIn', 'This sign-in has ended. Start again.'));
    await onDone();
  });
  return (
    <Page
      title="Two-step sign-in"
      lead={
        usesBackupCode
          ? 'Enter one of the ten codes that you saved when you set up two-step. It is not a vault code.'
          : 'Enter the six digits from your authenticator app.'
      }
    >
      <Form onSubmit={verify.run}>
        <OneTimeCodeField
          key={String(usesBackupCode)}
          autoFocus
          {...(usesBackupCode && { label: 'Two-step backup code', inputMode: 'text' })}
        />
        <Failure error={verify.error} />
        <Button type="submit" variant="primary" disabled={verify.pending}>
          Verify
        </Button>
      </Form>
      <Row spread>
        <Button variant="link" onClick={() => setUsesBackupCode(!usesBackupCode)}>
          {usesBackupCode ? 'Use my authenticator app' : 'Use a backup code'}
        </Button>
        <Link to={withNext('/login', next)} onClick={onRestart}>
          Start again
        </Link>
      </Row>
    </Page>
  );
}
