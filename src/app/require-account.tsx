import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, Navigate, Outlet } from 'react-router';
import { AccountContext, accountQuery } from '../session/session.ts';
import { withNext } from '../shared/next.ts';
import { useHere } from '../shared/use-next.ts';
import { LoadState } from '../ui/load-state.tsx';
import { Failure, Loading } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';

/** Sends whoever is not signed in to sign in, and then back here. */
export function RequireAccount(): ReactNode {
  const query = useQuery(accountQuery);
  const account = query.data;
  const here = useHere();
  if (account === null) return <Navigate to={withNext('/login', here)} replace />;
  const waysOn = (
    <>
      Your keys need no account: you can still <Link to="/backup">back them up</Link>. If you are not signed in,{' '}
      <Link to={withNext('/login', here)}>sign in</Link> first.
    </>
  );
  if (account) {
    return (
      <AccountContext key={account.userId} value={account}>
        {account.trouble?.retryable && (
          <Failure error={account.trouble} retry={query.refetch}>
            Your account could not be loaded, so part of this screen may be missing. {waysOn}
          </Failure>
        )}
        <Outlet />
      </AccountContext>
    );
  }
  if (!query.error) return <Loading />;
  return (
    <Page title="Your account could not be loaded">
      <LoadState of={query} />
      <p>{waysOn}</p>
    </Page>
  );
}
