import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { periodIn, periodProblem, presets } from '../../lib/period.ts';
import { useFilters } from '../../lib/use-filters.ts';
import { useConfig } from '../../session/config.ts';
import { Needs } from '../../session/needs.tsx';
import { useAccount } from '../../session/session.ts';
import { useWitnessTarget, WitnessRouteFailure } from '../../session/witness-target.tsx';
import { Button } from '../../ui/button.tsx';
import { download } from '../../ui/download.ts';
import { Filters, PeriodFilter } from '../../ui/filters.tsx';
import { AppLink } from '../../ui/link.tsx';
import { Failure, Loading, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Name } from '../../ui/text.tsx';
import { loadReview } from './load-review.ts';
import { reviewCsv } from './review-csv.ts';
import { ReviewReport } from './review-report.tsx';
import { periodInWords } from './review-words.ts';

export function ReviewPage(): ReactNode {
  const [params, setFilters] = useFilters();
  const period = periodIn(params, presets()['Last month']);
  const problem = periodProblem(period);
  const { address, orgName } = useAccount();
  const target = useWitnessTarget();
  const hasSettings = !useConfig().isPending;
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ['access-review', address, period],
    queryFn: ({ signal }) => loadReview(target, period, signal),
    enabled: hasSettings && !problem,
    // The review says when it was read, and must not change under the hands of someone who is printing it.
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
    gcTime: 0,
  });
  const review = error || isFetching ? undefined : data;

  function exportCsv(): void {
    const name = ['witnium-access-review', period.from, period.to].filter(Boolean).join('-');
    if (review) download(`${name}.csv`, reviewCsv(review), 'text/csv');
  }
  const actions = (
    <>
      <Button disabled={!review} onClick={exportCsv}>
        Export CSV
      </Button>
      <Button variant="primary" disabled={!review} onClick={() => print()}>
        Print
      </Button>
    </>
  );
  const lead = (
    <>
      Everyone who could record witnesses for <Name>{orgName ?? 'your organisation'}</Name>
      {!problem && ` · ${periodInWords(period)}`}
    </>
  );
  return (
    <Page title="Access review" lead={lead} actions={actions}>
      <Needs feature="keyList" unavailableTitle="An access review cannot be made here">
        <Filters aside={<AppLink to="/activity">Back to Activity</AppLink>}>
          <PeriodFilter period={period} onChange={(chosen) => setFilters({ ...chosen })} />
          {review && review.gaps.length > 0 && <Button onClick={() => void refetch()}>Try again</Button>}
        </Filters>
        {problem && <Notice tone="bad">{problem}</Notice>}
        {isFetching && <Loading>Reading the keys and the witnesses of this period…</Loading>}
        {!isFetching && (
          <Failure error={error} retry={refetch}>
            No review was made.
          </Failure>
        )}
        {review && <ReviewReport review={review} />}
        {review && target && <WitnessRouteFailure target={target} error={review.witnessError ?? null} />}
      </Needs>
    </Page>
  );
}
