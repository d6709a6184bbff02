import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Link, Navigate, Outlet } from 'react-router';
import { isUnsupported } from '../api/errors.ts';
import type { Account } from '../api/shapes.ts';
import { AccountContext, accountQuery, userOf } from '../session/session.ts';
import { withNext } from '../lib/next.ts';
import { useHere } from '../lib/use-next.ts';
import { LoadState } from '../ui/load-state.tsx';
import { Failure, Loading, Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { useKeptWhileSecretsUnsaved } from '../ui/use-leave-warning.ts';

/**
 * Counts how often one user has given way to another, whose screens must start afresh. An account that could not be loaded
 * names no user. When it loads after all, the screen must keep what it shows, such as what remains after a stop.
 */
function useUserChanges(account: Account | null | undefined): number {
  const user = account ? userOf(account) : undefined;
  const [last, setLast] = useState({ user, changes: 0 });
  if (user === undefined || user === last.user) return last.changes;
  const changes = last.user === undefined ? last.changes : last.changes + 1;
  setLast({ user, changes });
  return changes;
}

/** Sends whoever is not signed in to sign in, and then back here. */
export function RequireAccount(): ReactNode {
  const query = useQuery(accountQuery);
  // Codes that are shown only once must stay on the screen, even if the session ends meanwhile.
  const account = useKeptWhileSecretsUnsaved(query.data, (shown) => shown && (shown.userId ?? 'signed in'));
  const hasSessionChanged = query.data !== undefined && account !== query.data;
  const userChanges = useUserChanges(account);
  const here = useHere();
  if (account === null) return <Navigate to={withNext('/login', here)} replace />;
  const nextSteps = (
    <>
      Your keys need no account: you can still <Link to="/backup">back them up</Link>. If you are not signed in,{' '}
      <Link to={withNext('/login', here)}>sign in</Link> first.
    </>
  );
  if (account) {
    return (
      <AccountContext key={userChanges} value={account}>
        {account.loadError && !isUnsupported(account.loadError) && (
          <Failure error={account.loadError} retry={query.refetch}>
            Your account could not be loaded, so part of this screen may be missing. {nextSteps}
          </Failure>
        )}
        {hasSessionChanged && (
          <Notice tone="warn" title="You are no longer signed in to this account">
            Save the codes below first. They are shown only now.
          </Notice>
        )}
        <Outlet />
      </AccountContext>
    );
  }
  if (!query.error) return <Loading />;
  return (
    <Page title="Your account could not be loaded">
      <LoadState of={query} />
      <p>{nextSteps}</p>
    </Page>
  );
}
