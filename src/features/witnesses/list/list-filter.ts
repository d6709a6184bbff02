import { useLocation, useNavigate } from 'react-router';
import * as z from 'zod/mini';
import { endOf, periodIn, startOf, type Period } from '../../../lib/period.ts';

/** What the list and its CSV are narrowed to. A witness must meet all three. */
export interface ListFilter {
  /** Words from a file's name. */
  name: string;
  signer: string | undefined;
  period: Period;
}

const stateWithName = z.object({ name: z.string() });

/**
 * The signer and the period are in the address. A file's name must not be, because a reload would send it to the server,
 * so it is kept with the history entry.
 */
export function useListFilter(): [ListFilter, (change: Partial<ListFilter>) => void] {
  const location = useLocation();
  const navigate = useNavigate();
  const params = new URLSearchParams(location.search);
  const signer = params.get('signer')?.toLowerCase() ?? '';
  const filter: ListFilter = {
    name: stateWithName.safeParse(location.state).data?.name ?? '',
    signer: /^[0-9a-f]{64}$/.test(signer) ? signer : undefined,
    period: periodIn(params),
  };

  function changeFilter({ name = filter.name, period, ...rest }: Partial<ListFilter>): void {
    // The router renders a moment late, so a quick second change starts from the address itself.
    const changed = new URLSearchParams(window.location.search);
    for (const [parameter, value] of Object.entries({ ...rest, ...period })) {
      if (value) changed.set(parameter, value);
      else changed.delete(parameter);
    }
    void navigate({ search: changed.toString() }, { replace: true, state: { name } });
  }
  return [filter, changeFilter];
}

export const limitsDates = ({ period }: ListFilter): boolean => Boolean(period.from || period.to);

/** The part of a filter that decides which pages are read. */
export function readingFor({ signer, period }: ListFilter): { signer?: string; start: number; end: number } {
  return { signer, start: startOf(period), end: endOf(period) + 1 };
}
