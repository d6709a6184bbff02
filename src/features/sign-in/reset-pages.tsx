import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { client } from '../../api/client.ts';
import { explainRefusal } from '../../api/errors.ts';
import { typedPassword } from '../../custody/sign-in-secrets.ts';
import { EmailField } from '../../session/credentials.tsx';
import { NewPasswordField, requireLongPassword } from '../../session/new-password-field.tsx';
import { withNext } from '../../lib/next.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Form, type FormValues } from '../../ui/form.tsx';
import { Failure } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useAction } from '../../ui/use-action.ts';
import { useMailedLink } from './mailed-link.ts';
import { RequestLink } from './request-link.tsx';

const KEYS_UNTOUCHED = 'Your password is only for signing in. A new one neither changes nor recovers your keys.';

export function ForgotPage(): ReactNode {
  return (
    <RequestLink
      title="Reset your password"
      lead={`We will email you a link. ${KEYS_UNTOUCHED}`}
      send={client.forgotPassword}
    />
  );
}

export function ResetPage(): ReactNode {
  const { token, next } = useMailedLink();
  const [done, setDone] = useState(false);
  const reset = useAction(async (values: FormValues) => {
    requireLongPassword(values('password'));
    await client
      .resetPassword({ token: token ?? '', password: await typedPassword(values) })
      .catch(explainRefusal('deadResetLink', 'Witnium did not accept this link. Ask for a new one below.'));
    setDone(true);
  });
  if (!token) return <ForgotPage />;
  if (done) {
    return (
      <Page title="Password changed" lead="Your keys are as they were.">
        <LinkButton variant="primary" to={withNext('/login', next)}>
          Sign in
        </LinkButton>
      </Page>
    );
  }
  return (
    <Page title="Choose a new password" lead={KEYS_UNTOUCHED}>
      <Form onSubmit={reset.run}>
        {/* A link does not say whose it is, and a guess could make a password manager overwrite another entry. */}
        <EmailField
          required={false}
          hint="Optional. It tells your password manager which entry to update, and is not sent."
        />
        <NewPasswordField label="New password" />
        <Failure error={reset.error} />
        <Button type="submit" variant="primary" disabled={reset.pending}>
          Change password
        </Button>
      </Form>
      <Link to={withNext('/forgot', next)}>Ask for a new link</Link>
    </Page>
  );
}
