import type { ReactNode } from 'react';
import { Link, Navigate } from 'react-router';
import { client } from '../../api/client.ts';
import { isRetryable } from '../../api/errors.ts';
import { withNext } from '../../lib/next.ts';
import { useConfig } from '../../session/config.ts';
import { Button } from '../../ui/button.tsx';
import { Failure } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useAction } from '../../ui/use-action.ts';
import { explainDeadLink, useMailedLink } from './mailed-link.ts';
import { RequestLink } from './request-link.tsx';
import { useSignIn } from './use-sign-in.tsx';

export function MagicPage(): ReactNode {
  const { token, next } = useMailedLink();
  const { proceed, secondStep } = useSignIn(next);
  const areLinksOff = useConfig().data?.signInLinks === false;
  const consume = useAction(async (value: string) => {
    await proceed(client.consumeMagicLink({ token: value }).catch(explainDeadLink));
  });
  // A link that has been mailed already still works where no new ones are offered.
  if (!token && areLinksOff) return <Navigate replace to={withNext('/login', next)} />;
  if (!token) {
    return (
      <RequestLink
        title="Sign in by email"
        lead="Get a link that signs you in without your password."
        send={client.requestMagicLink}
      />
    );
  }
  return (
    secondStep || (
      <Page title="Finish signing in" lead="This link works once.">
        <Failure error={consume.error} retry={isRetryable(consume.error) ? () => consume.run(token) : undefined}>
          <Link to={withNext('/magic', next)}>{areLinksOff ? 'Sign in with your password' : 'Ask for a new link'}</Link>
        </Failure>
        <Button variant="primary" disabled={consume.pending} onClick={() => consume.run(token)}>
          Sign in
        </Button>
      </Page>
    )
  );
}
