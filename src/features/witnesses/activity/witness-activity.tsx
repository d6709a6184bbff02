import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { looksMissing } from '../../../api/errors.ts';
import type { Answer } from '../../../api/routes.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { Card, Muted, type Children } from '../../../ui/layout.tsx';
import { Loading } from '../../../ui/notice.tsx';
import { isOrderedAndFiltered, NO_LIST, useListPage } from '../list/queries.ts';
import { Rows } from '../list/rows.tsx';
import { routeIsAbsent } from '../../../witnessing/lookup/lookup.ts';
import { WitnessRouteFailure, WithTarget } from '../target.tsx';
import { Chart } from './chart.tsx';
import { DAYS, loadActivity, RECENT_ROWS } from '../../../witnessing/lookup/tally.ts';

function RecentCard({ children }: Children): ReactNode {
  return (
    <Card title="Recent witnesses" aside={<Link to="/witnesses">See all</Link>}>
      {children}
    </Card>
  );
}

function ChartAndRecent({
  target,
  firstPage,
}: {
  target: WitnessTarget;
  firstPage: Answer<'listWitnesses'>;
}): ReactNode {
  const startsWithNewest = isOrderedAndFiltered(firstPage.witnesses);
  const { data, error, refetch } = useQuery({
    queryKey: ['witness-activity', target.contract, firstPage.witnesses[0]?.id],
    queryFn: () => loadActivity(target),
    placeholderData: (earlier) => earlier,
    // This takes many requests. In a newest-first list a new witness changes the query's key, so the result can be kept.
    staleTime: startsWithNewest ? 10 * 60_000 : 0,
    refetchOnWindowFocus: true,
  });
  const recentOnFirstPage = startsWithNewest ? firstPage.witnesses.slice(0, RECENT_ROWS) : undefined;
  const recent = data ? data.recent : recentOnFirstPage;
  const isLoading = !data && !error;
  return (
    <>
      <Card title={`Witnesses in the last ${DAYS} days`}>
        <WitnessRouteFailure target={target} error={error} retry={refetch} />
        {isLoading && <Loading />}
        {data && <Chart activity={data} />}
      </Card>
      <RecentCard>
        {recent && <Rows witnesses={recent} />}
        {!recent && (isLoading ? <Loading /> : <Muted>Could not check which witnesses are the newest.</Muted>)}
      </RecentCard>
    </>
  );
}

function Cards({ target }: { target: WitnessTarget }): ReactNode {
  const { data: firstPage, error, refetch } = useListPage(target, {});
  // A gateway's 404 counts as a missing route here, because the overview should raise no alarm about an optional list.
  const hasNoList = routeIsAbsent(error) || looksMissing(error);
  if (hasNoList) {
    return (
      <Card title="Recent witnesses">
        <Muted>{NO_LIST}</Muted>
      </Card>
    );
  }
  if (error) {
    return (
      <RecentCard>
        <WitnessRouteFailure target={target} error={error} retry={refetch} whenAbsent={NO_LIST} />
      </RecentCard>
    );
  }
  const hasWitnesses = firstPage && (firstPage.witnesses.length > 0 || firstPage.nextCursor);
  if (hasWitnesses) return <ChartAndRecent target={target} firstPage={firstPage} />;
  return <RecentCard>{firstPage ? <Rows witnesses={[]} /> : <Loading />}</RecentCard>;
}

export function WitnessActivity(): ReactNode {
  return <WithTarget>{(target) => <Cards target={target} />}</WithTarget>;
}
