import type { ReactNode } from 'react';
import { Outlet, useLocation } from 'react-router';
import { UnlockProvider } from '../custody/unlock.tsx';
import { ErrorBoundary } from './error-boundary.tsx';

/** The routed screen. Each path starts afresh, so no error or unlock prompt carries over to the next. */
export function Screen(): ReactNode {
  return (
    <ErrorBoundary key={useLocation().pathname}>
      <UnlockProvider>
        <Outlet />
      </UnlockProvider>
    </ErrorBoundary>
  );
}
