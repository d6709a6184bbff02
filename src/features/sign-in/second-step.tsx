import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { client } from '../../api/client.ts';
import { reword } from '../../api/errors.ts';
import { typedOneTimeCode } from '../../custody/sign-in-secrets.ts';
import { OneTimeCodeField } from '../../session/credentials.tsx';
import { withNext } from '../../shared/next.ts';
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
  // Either kind of code works in either mode; the switch changes the words and a phone's keyboard.
  const [backup, setBackup] = useState(false);
  const verify = useAction(async (values: FormValues) => {
    await client
      .loginMfa({ mfaToken, code: typedOneTimeCode(values) })
      .catch(
        reword(
          [400, 401],
          'That code is wrong or was already used. Wait for a new one, or use another backup code.',
          'code',
        ),
      )
      .catch(reword([410], 'This sign-in took too long. Start again.'));
    await onDone();
  });
  return (
    <Page
      title="Two-step sign-in"
      lead={
        backup
          ? 'Enter one of the ten codes that you saved when you set up two-step. It is not a vault code.'
          : 'Enter the six digits from your authenticator app.'
      }
    >
      <Form onSubmit={verify.run}>
        <OneTimeCodeField
          key={String(backup)}
          autoFocus
          {...(backup && { label: 'Two-step backup code', inputMode: 'text' })}
        />
        <Failure error={verify.error} />
        <Button type="submit" variant="primary" disabled={verify.pending}>
          Verify
        </Button>
      </Form>
      <Row spread>
        <Button variant="link" onClick={() => setBackup(!backup)}>
          {backup ? 'Use my authenticator app' : 'Use a backup code'}
        </Button>
        <Link to={withNext('/login', next)} onClick={onRestart}>
          Start again
        </Link>
      </Row>
    </Page>
  );
}
