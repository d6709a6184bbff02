import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, Navigate, Outlet } from 'react-router';
import { AccountContext, accountQuery } from '../session/session.ts';
import { withNext } from '../shared/next.ts';
import { useHere } from '../shared/use-next.ts';
import { LoadState } from '../ui/load-state.tsx';
import { Loading } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';

/** Sends whoever is not signed in to sign in, and then back here. */
export function RequireAccount(): ReactNode {
  const query = useQuery(accountQuery);
  const account = query.data;
  const here = useHere();
  if (account === null) return <Navigate to={withNext('/login', here)} replace />;
  if (account) {
    return (
      <AccountContext key={account.userId} value={account}>
        <Outlet />
      </AccountContext>
    );
  }
  if (!query.error) return <Loading />;
  return (
    <Page title="Your account could not be loaded">
      <LoadState of={query} />
      <p>
        Your keys need no account: you can still <Link to="/backup">back them up</Link>. If you are not signed in,{' '}
        <Link to={withNext('/login', here)}>sign in</Link> first.
      </p>
    </Page>
  );
}
