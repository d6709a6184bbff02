import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { client } from '../../api/client.ts';
import { explainRefusal } from '../../api/errors.ts';
import { typedPassword } from '../../custody/sign-in-secrets.ts';
import { allVaultsQuery } from '../../custody/vaults-query.ts';
import { useIsOffered } from '../../session/config.ts';
import { EmailField, typedEmail } from '../../session/credentials.tsx';
import { CutShortNotice } from '../../session/cut-short.tsx';
import { emailToShow } from '../../session/email.ts';
import { rememberNext } from '../../session/next-across-mail.ts';
import { withNext } from '../../lib/next.ts';
import { useNext } from '../../lib/use-next.ts';
import { Button } from '../../ui/button.tsx';
import { Field, Form, type FormValues } from '../../ui/form.tsx';
import { Muted, Row } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useAction } from '../../ui/use-action.ts';
import { useArrival, useGoOnIfSignedIn } from './arrival.ts';
import styles from './login-page.module.css';
import { useSignIn } from './use-sign-in.tsx';

const CHECK_PASSWORD = 'That email or password is not right. Try again, or reset your password.';
const VERIFY_EMAIL = 'Verify your email first: open the link that we sent.';

export function LoginPage(): ReactNode {
  const next = useNext();
  const { proceed, secondStep, isFinished } = useSignIn(next);
  const arrival = useArrival();
  useGoOnIfSignedIn(next, !isFinished);
  const offersLinks = useIsOffered('signInLinks');
  const hasKeys = Boolean(useQuery(allVaultsQuery).data?.length);
  const login = useAction(async (values: FormValues) => {
    // If the address is not verified, the admin will come back by a mailed link, which must lead to the same place.
    rememberNext(next);
    const request = client
      .login({ email: typedEmail(values), password: await typedPassword(values) })
      .catch(explainRefusal('wrongPassword', CHECK_PASSWORD, 'password'))
      .catch(explainRefusal('unverifiedEmail', VERIFY_EMAIL));
    await proceed(request);
  });
  return (
    secondStep || (
      <Page title="Sign in" lead={next?.includes('/consent/') && 'An agent is waiting for your answer.'}>
        <CutShortNotice next={next} />
        {arrival.isJustVerified && <Notice tone="good">Your email is verified.</Notice>}
        <Form onSubmit={login.run}>
          <EmailField defaultValue={emailToShow(arrival.email ?? '')} />
          <Field
            label="Password"
            name="password"
            type="password"
            autoComplete="current-password"
            autoFocus={Boolean(arrival.email)}
            required
          />
          <Failure error={login.error} />
          <Button type="submit" variant="primary" disabled={login.pending}>
            Sign in
          </Button>
        </Form>
        <Row spread>
          {offersLinks && <Link to={withNext('/magic', next)}>Email me a sign-in link</Link>}
          <Link to={withNext('/forgot', next)}>Forgot your password?</Link>
        </Row>
        <div className={styles.elsewhere}>
          <Muted>
            {/* A page load, so that the browser can ask before Back leaves an unfinished signup. */}
            New here?{' '}
            <Link reloadDocument to={withNext('/signup', next)}>
              Create an organisation
            </Link>
          </Muted>
          <Muted>
            On a new computer? <Link to={withNext('/restore', next)}>Restore your keys</Link>
          </Muted>
          <Muted>
            Were you sent a receipt? <Link to="/check">Check a file without an account</Link>
          </Muted>
          {hasKeys && (
            <Muted>
              This browser has keys. <Link to="/backup">Back them up without signing in</Link>
            </Muted>
          )}
        </div>
      </Page>
    )
  );
}
