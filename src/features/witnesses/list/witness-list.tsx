import type { ReactNode } from 'react';
import { routeIsUnusable } from '../../../api/errors.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { useOwnerKey } from '../../../contract/vault-query.ts';
import { periodProblem } from '../../../lib/period.ts';
import { Filters, PeriodFilter, SearchFilter } from '../../../ui/filters.tsx';
import { ScreenReaderOnly, Stack } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { useCsvExport } from './export-csv.tsx';
import { ForgetNames } from './forget-names.tsx';
import { limitsDates, useListFilter } from './list-filter.ts';
import { AllMatches, ServerPages } from './pages.tsx';
import { useListPage } from './queries.ts';
import { SearchResults } from './search-results.tsx';
import { SignerFilter } from './signer-filter.tsx';

export function WitnessList({ target }: { target: WitnessTarget }): ReactNode {
  const ownerKey = useOwnerKey();
  const [filter, changeFilter] = useListFilter();
  const { name, signer, period } = filter;
  const firstPage = useListPage(target, { signer });
  const csv = useCsvExport(target, filter);
  const problem = periodProblem(period);
  const hasWitnesses = Boolean(firstPage.data?.witnesses.length || firstPage.data?.nextCursor);

  function results(): ReactNode {
    if (problem) return <Notice tone="bad">{problem}</Notice>;
    if (name.trim() && ownerKey) return <SearchResults target={target} ownerKey={ownerKey} filter={filter} />;
    if (limitsDates(filter)) return <AllMatches target={target} filter={filter} />;
    return <ServerPages key={signer} target={target} filter={filter} />;
  }
  return (
    <section>
      <h2>
        <ScreenReaderOnly>Recorded witnesses</ScreenReaderOnly>
      </h2>
      <Stack>
        <Filters aside={hasWitnesses && !problem && csv.button}>
          {ownerKey && (
            <SearchFilter label="Search by name" text={name} onChange={(text) => changeFilter({ name: text })} />
          )}
          {!routeIsUnusable(firstPage.error) && (
            <>
              <SignerFilter signer={signer} onChange={(key) => changeFilter({ signer: key })} />
              <PeriodFilter period={period} onChange={(days) => changeFilter({ period: days })} />
            </>
          )}
        </Filters>
        {csv.status}
        {results()}
        {ownerKey && <ForgetNames ownerKey={ownerKey} />}
      </Stack>
    </section>
  );
}
