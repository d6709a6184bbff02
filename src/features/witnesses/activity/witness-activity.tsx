import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { ApiError } from '../../../api/errors.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { Card, Muted } from '../../../ui/layout.tsx';
import { Loading } from '../../../ui/notice.tsx';
import { useWitnesses } from '../list/queries.ts';
import { Rows } from '../list/rows.tsx';
import { NO_LIST } from '../list/witness-list.tsx';
import { routeIsMissing } from '../server/lookup.ts';
import { TokenFailure, WithTarget } from '../target.tsx';
import { Chart } from './chart.tsx';
import { DAYS, loadActivity } from './tally.ts';

function LastDays({ target, newest }: { target: WitnessTarget; newest: string }): ReactNode {
  // It takes many requests, so it is read again when there is a new witness, and not at each return to the tab.
  const { data, error, refetch } = useQuery({
    queryKey: ['witness-activity', target.contract, newest],
    queryFn: () => loadActivity(target),
    placeholderData: (earlier) => earlier,
    staleTime: 10 * 60_000,
    refetchOnWindowFocus: true,
  });
  return (
    <Card title={`Witnesses in the last ${DAYS} days`}>
      <TokenFailure target={target} error={error} retry={refetch} />
      {data ? <Chart activity={data} /> : !error && <Loading />}
    </Card>
  );
}

function Cards({ target }: { target: WitnessTarget }): ReactNode {
  const { data, error, isPending, refetch } = useWitnesses(target, {});
  const newest = data?.witnesses[0]?.id;
  // A missing route's 404 can take any form, and the overview is no place for an alarm about it.
  const off = routeIsMissing(error) || (error instanceof ApiError && error.status === 404);
  return (
    <>
      {newest && !error && <LastDays target={target} newest={newest} />}
      <Card title="Recent witnesses" aside={!off && <Link to="/witnesses">See all</Link>}>
        {off ? <Muted>{NO_LIST}</Muted> : <TokenFailure target={target} error={error} retry={refetch} />}
        {isPending && <Loading />}
        <Rows witnesses={data?.witnesses.slice(0, 5)} />
      </Card>
    </>
  );
}

export function WitnessActivity(): ReactNode {
  return <WithTarget>{(target) => <Cards target={target} />}</WithTarget>;
}
