import { useQuery } from '@tanstack/react-query';
import { useEffect, useState, type ReactNode } from 'react';
import { completeOAuthLogin, type Identity } from '../../api/witness-client.ts';
import { safeNext } from '../../lib/next.ts';
import { useGoTo } from '../../lib/use-next.ts';
import { LinkButton } from '../../ui/button.tsx';
import { Failure, Loading } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { WithTarget } from './target.tsx';

function Exchange({ identity }: { identity: Identity }): ReactNode {
  const [callback] = useState(() => new URL(location.href));
  const goTo = useGoTo();
  // A query, so that the single-use code is redeemed once however often this renders.
  const { data: returnTo, error } = useQuery({
    queryKey: ['oauth-callback'],
    queryFn: () => {
      history.replaceState(history.state, '', callback.pathname);
      return completeOAuthLogin(identity, callback);
    },
    staleTime: 'static',
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  useEffect(() => {
    if (returnTo !== undefined) goTo(safeNext(returnTo));
  });
  if (!error) return <Loading />;
  return (
    <Page title="Sign-in was not confirmed">
      <Failure error={error}>Your keys are not affected.</Failure>
      <LinkButton variant="primary" to="/witnesses">
        Try again
      </LinkButton>
    </Page>
  );
}

/** The OAuth redirect URI, for a login that went through a page of accounts'. */
export function CallbackPage(): ReactNode {
  return <WithTarget>{(target) => <Exchange identity={target} />}</WithTarget>;
}
