import { useQuery } from '@tanstack/react-query';
import { FileCheck } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { retryOn429 } from '../../../api/errors.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { count } from '../../../lib/count.ts';
import { WitnessRouteFailure } from '../../../session/witness-target.tsx';
import { Empty } from '../../../ui/empty.tsx';
import { Pager, usePaging } from '../../../ui/list.tsx';
import { Loading } from '../../../ui/notice.tsx';
import { readPeriod } from '../../../witnessing/lookup/read-period.ts';
import { retryReads } from '../../../witnessing/lookup/retries.ts';
import { sortNewestFirst } from '../../../witnessing/lookup/times.ts';
import { readingFor, type ListFilter } from './list-filter.ts';
import { isOrderedAndFiltered, NO_LIST, useListPage } from './queries.ts';
import { NoMatch, Witnesses } from './witness-table.tsx';

interface Props {
  target: WitnessTarget;
  filter: ListFilter;
}

/** Reads all that the filter's signer and period allow, and pages it in the browser. `found` are a search's files. */
export function AllMatches({ target, filter, found }: Props & { found?: Map<string, WitnessedFile> }): ReactNode {
  const [witnessesRead, setWitnessesRead] = useState(0);
  const { data, error, refetch } = useQuery({
    queryKey: ['witnesses', target.contract, 'period', filter.period, filter.signer],
    queryFn({ signal }) {
      const send = retryReads(retryOn429({ signal }), signal);
      return readPeriod(target, { ...readingFor(filter), send, onProgress: setWitnessesRead });
    },
    // This can take hundreds of requests, so a return to the tab repeats it at most once a minute.
    staleTime: 60_000,
    refetchOnWindowFocus: true,
    gcTime: 60_000,
    structuralSharing: false,
  });
  const matches = data?.witnesses.filter(({ dataHash }) => !found || found.has(dataHash)) ?? [];
  const { shown, pager } = usePaging(matches, JSON.stringify(filter));
  if (error) return <WitnessRouteFailure target={target} error={error} retry={refetch} whenAbsent={NO_LIST} />;
  if (!data) return <Loading>Reading the list… {witnessesRead > 0 && `${witnessesRead} so far`}</Loading>;
  if (matches.length === 0) return <NoMatch />;
  return (
    <>
      <output>{count(matches.length, 'witness', 'witnesses')} found</output>
      <Witnesses page={shown} found={found} />
      {pager}
    </>
  );
}

function NoWitnesses(): ReactNode {
  return (
    <Empty icon={FileCheck} title="No witnesses yet">
      What you witness here, and what your agents record, shows in this list.
    </Empty>
  );
}

/** Shows the server's own pages, for as long as they are ordered and filtered as we assume. */
export function ServerPages({ target, filter }: Props): ReactNode {
  const { signer } = filter;
  const [cursors, setCursors] = useState<string[]>([]);
  const { data: page, ...query } = useListPage(target, { signer, cursor: cursors.at(-1) });
  const isOnlyPage = cursors.length === 0 && !page?.nextCursor;
  if (page && !query.isPlaceholderData && !isOnlyPage && !isOrderedAndFiltered(page.witnesses, signer)) {
    return <AllMatches target={target} filter={filter} />;
  }

  const witnesses = page?.witnesses.filter(({ signerPublicKey }) => !signer || signerPublicKey === signer);
  const next = query.isPlaceholderData ? undefined : page?.nextCursor;
  return (
    <>
      <WitnessRouteFailure target={target} error={query.error} retry={query.refetch} whenAbsent={NO_LIST} />
      {query.isPending && <Loading />}
      {witnesses?.length === 0 && (signer ? <NoMatch /> : <NoWitnesses />)}
      {witnesses && witnesses.length > 0 && <Witnesses page={sortNewestFirst(witnesses)} />}
      {!isOnlyPage && (
        <Pager
          previous={cursors.length > 0 ? () => setCursors(cursors.slice(0, -1)) : undefined}
          next={next ? () => setCursors([...cursors, next]) : undefined}
        >
          Page {cursors.length + 1}
        </Pager>
      )}
    </>
  );
}
