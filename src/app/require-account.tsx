import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Navigate, Outlet } from 'react-router';
import { useHere, withNext } from '../custody/next.ts';
import { AccountContext, accountQuery } from '../custody/session.ts';
import { Failure, Loading } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { CardFrame } from './card-frame.tsx';

/** Sends whoever is not signed in to sign in, and then back here. */
export function RequireAccount(): ReactNode {
  const { data: account, error, refetch } = useQuery(accountQuery);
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
      {error ? (
        <Page title="Your account could not be loaded">
          <Failure error={error} retry={refetch}>
            Your keys are not affected.
          </Failure>
        </Page>
      ) : (
        <Loading />
      )}
    </CardFrame>
  );
}
