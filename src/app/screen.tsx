import { Component, type ReactNode } from 'react';
import { Outlet, useLocation } from 'react-router';
import { UnlockProvider } from '../custody/unlock.tsx';
import type { Children } from '../ui/layout.tsx';
import { Failure } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';

class ErrorBoundary extends Component<Children, { error: Error | null }> {
  override state = { error: null };

  static getDerivedStateFromError(error: unknown): { error: Error } {
    return { error: error instanceof Error ? error : new Error('Something unexpected went wrong.') };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <Page title="This screen could not be shown">
        <Failure error={this.state.error} retry={() => location.reload()}>
          Your keys are not affected.
        </Failure>
      </Page>
    );
  }
}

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
