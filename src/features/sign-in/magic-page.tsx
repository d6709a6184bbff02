import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { client } from '../../api/client.ts';
import { isRetryable } from '../../api/errors.ts';
import { withNext } from '../../lib/next.ts';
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
  const consume = useAction(async (value: string) => {
    await proceed(client.consumeMagicLink({ token: value }).catch(explainDeadLink));
  });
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
          <Link to={withNext('/magic', next)}>Ask for a new link</Link>
        </Failure>
        <Button variant="primary" disabled={consume.pending} onClick={() => consume.run(token)}>
          Sign in
        </Button>
      </Page>
    )
  );
}
