import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Failure, Loading } from './notice.tsx';

/** Shows that a query is loading, or why it failed. It shows nothing once the query has succeeded. */
export function LoadState({
  of: query,
}: {
  of: Pick<UseQueryResult, 'isPending' | 'error'> & { refetch: () => unknown };
}): ReactNode {
  if (query.isPending) return <Loading />;
  return (
    <Failure error={query.error} retry={query.refetch}>
      Your keys are not affected.
    </Failure>
  );
}
