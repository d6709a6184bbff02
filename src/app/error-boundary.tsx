import { Component, type ReactNode } from 'react';
import { asError } from '../lib/as-error.ts';
import type { Children } from '../ui/layout.tsx';
import { Failure } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';

export class ErrorBoundary extends Component<Children, { error: Error | null }> {
  override state = { error: null };

  static getDerivedStateFromError(error: unknown): { error: Error } {
    return { error: asError(error) };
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
