import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Navigate, Outlet } from 'react-router';
import { AccountContext, accountQuery } from '../session/session.ts';
import { useHere, withNext } from '../shared/next.ts';
import { LoadState } from '../ui/load-state.tsx';
import { Loading } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { CardFrame } from './card-frame.tsx';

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
  return (
    <CardFrame>
      {query.error ? (
        <Page title="Your account could not be loaded">
          <LoadState of={query} />
        </Page>
      ) : (
        <Loading />
      )}
    </CardFrame>
  );
}
