import { Component, type ReactNode } from 'react';
import { asError } from '../lib/as-error.ts';
import type { Children } from '../ui/layout.tsx';
import { Failure } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';

const ADVICE = 'Your keys are not affected. Check your connection, and try again.';

export class ErrorBoundary extends Component<Children, { details?: string }> {
  override state: { details?: string } = {};

  static getDerivedStateFromError(error: unknown): { details: string } {
    return { details: asError(error).message };
  }

  override render(): ReactNode {
    const { details } = this.state;
    if (details === undefined) return this.props.children;
    return (
      <Page title="This screen could not be shown">
        <Failure error={Object.assign(new Error(ADVICE), { details })} retry={() => location.reload()} />
      </Page>
    );
  }
}
