import { useQuery } from '@tanstack/react-query';
import { useMemo, useState, type ReactNode } from 'react';
import { retryOn429 } from '../../../api/errors.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { Muted } from '../../../ui/layout.tsx';
import { Pager, usePaging } from '../../../ui/list.tsx';
import { Loading } from '../../../ui/notice.tsx';
import { readPeriod } from '../../../witnessing/lookup/read-period.ts';
import { retryReads } from '../../../witnessing/lookup/retries.ts';
import { sortNewestFirst } from '../../../witnessing/lookup/times.ts';
import { WitnessRouteFailure } from '../target.tsx';
import { limitsDates, withinRange, type DateRange } from './date-range.ts';
import { isOrderedAndFiltered, NO_LIST, useListPage } from './queries.ts';
import { Rows } from './rows.tsx';

interface Props {
  target: WitnessTarget;
  signer: string | undefined;
  range: DateRange;
}

/** Reads every page, and then filters, sorts and pages them in the browser. */
function WholeList({ target, signer, range }: Props): ReactNode {
  const [witnessesRead, setWitnessesRead] = useState(0);
  const { data, error, refetch } = useQuery({
    queryKey: ['witnesses', target.contract, 'whole list', signer],
    queryFn({ signal }) {
      const waitOut429 = retryOn429({ signal });
      return readPeriod(target, { signer, send: retryReads(waitOut429, signal), onProgress: setWitnessesRead });
    },
    // This can take hundreds of requests, so a return to the tab repeats it at most once a minute.
    staleTime: 60_000,
    refetchOnWindowFocus: true,
    gcTime: 0,
    structuralSharing: false,
  });
  const matches = useMemo(() => withinRange(data?.witnesses ?? [], range), [data, range]);
  const { shown, pager } = usePaging(matches, range);
  if (error) return <WitnessRouteFailure target={target} error={error} retry={refetch} whenAbsent={NO_LIST} />;
  if (!data) return <Loading>Reading the whole list… {witnessesRead > 0 && `${witnessesRead} so far`}</Loading>;
  if (matches.length === 0 && limitsDates(range)) return <Muted>Witnium lists no witness on these dates.</Muted>;
  return (
    <>
      <Rows witnesses={shown} />
      {pager}
    </>
  );
}

/** Shows the server's own pages, for as long as they are ordered and filtered as we assume. */
function ServerPages({ target, signer, range }: Props): ReactNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const { data: page, ...query } = useListPage(target, { signer, cursor: cursors.at(-1) });
  const isOnlyPage = cursors.length === 0 && !page?.nextCursor;
  if (page && !query.isPlaceholderData && !isOnlyPage && !isOrderedAndFiltered(page.witnesses, signer)) {
    return <WholeList target={target} signer={signer} range={range} />;
  }

  const witnesses = page?.witnesses.filter(({ signerPublicKey }) => !signer || signerPublicKey === signer);
  const next = query.isPlaceholderData ? undefined : page?.nextCursor;
  return (
    <>
      <WitnessRouteFailure target={target} error={query.error} retry={query.refetch} whenAbsent={NO_LIST} />
      {query.isPending && <Loading />}
      {witnesses && <Rows witnesses={sortNewestFirst(witnesses)} />}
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

/** The list that we assume has no filter for dates, so a date range needs the whole list. */
export function Pages(props: Props): ReactNode {
  return limitsDates(props.range) ? <WholeList {...props} /> : <ServerPages {...props} />;
}
