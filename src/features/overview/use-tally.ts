import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { looksMissing, routeIsAbsent } from '../../api/errors.ts';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { useWitnessTarget } from '../../session/witness-target.tsx';
import { loadTally, type Tally } from '../../witnessing/lookup/tally.ts';

export interface WitnessCount {
  target: WitnessTarget;
  query: UseQueryResult<Tally>;
  /** Absent after a failed read, even if an earlier one succeeded. */
  tally: Tally | undefined;
}

/** The witnesses of the last days. Undefined where they are off, or the server has no list of them. */
export function useTally(): WitnessCount | undefined {
  const target = useWitnessTarget();
  const query = useQuery({
    queryKey: ['witnesses', target?.contract, 'tally'],
    queryFn: target ? () => loadTally(target) : skipToken,
    // This can take twenty requests, so a return to the tab repeats it at most once a minute.
    staleTime: 60_000,
    refetchOnWindowFocus: true,
  });
  // A gateway's 404 counts as a missing route here, because the overview should raise no alarm about an optional list.
  if (!target || routeIsAbsent(query.error) || looksMissing(query.error)) return undefined;
  return { target, query, tally: query.error ? undefined : query.data };
}
