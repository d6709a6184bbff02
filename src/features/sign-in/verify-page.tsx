import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { client } from '../../api/client.ts';
import { isRetryable } from '../../api/errors.ts';
import { withNext } from '../../lib/next.ts';
import { useIsOffered } from '../../session/config.ts';
import { awaitedEmail } from '../../session/awaited-email.ts';
import { Button } from '../../ui/button.tsx';
import { Muted } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useAction } from '../../ui/use-action.ts';
import type { Arrival } from './arrival.ts';
import { explainDeadLink, useMailedLink } from './mailed-link.ts';

/** Mail scanners open links too, so the token is used only when the admin presses the button. */
export function VerifyPage(): ReactNode {
  const { token, next } = useMailedLink();
  const navigate = useNavigate();
  const offersLinks = useIsOffered('signInLinks');
  const verify = useAction(async (value: string) => {
    await client.verifyEmail(value).catch(explainDeadLink);
    const state: Arrival = { email: awaitedEmail(), isJustVerified: true };
    await navigate(withNext('/login', next), { replace: true, state });
  });
  return (
    <Page title="Verify your email" lead="Confirm that this address is yours, and then sign in.">
      {!token && <Notice tone="bad">This link is incomplete. Open the one in your email again.</Notice>}
      <Failure error={verify.error} retry={token && isRetryable(verify.error) ? () => verify.run(token) : undefined} />
      {token && (
        <Button variant="primary" disabled={verify.pending} onClick={() => verify.run(token)}>
          Verify email
        </Button>
      )}
      {(verify.error || !token) && (
        <Muted>
          If you have verified before, <Link to={withNext('/login', next)}>sign in</Link>.
          {offersLinks && (
            <>
              {' '}
              Otherwise <Link to={withNext('/magic', next)}>ask for a sign-in link</Link>.
            </>
          )}
        </Muted>
      )}
    </Page>
  );
}
