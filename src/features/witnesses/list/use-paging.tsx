import { useState, type ReactNode } from 'react';
import { Pager } from '../../../ui/list.tsx';

const PAGE_SIZE = 25;

/**
 * Like `PagedList`, for a caller that loads something for the entries on show. It returns to the first page whenever
 * `filter` changes.
 */
export function usePaging<Entry>(entries: Entry[], filter: unknown): { shown: Entry[]; pager: ReactNode } {
  const [wanted, setWanted] = useState({ filter, page: 0 });
  const lastPage = Math.max(0, Math.ceil(entries.length / PAGE_SIZE) - 1);
  const page = wanted.filter === filter ? Math.min(wanted.page, lastPage) : 0;
  const start = page * PAGE_SIZE;
  const shown = entries.slice(start, start + PAGE_SIZE);
  const pager = lastPage > 0 && (
    <Pager
      previous={page > 0 ? () => setWanted({ filter, page: page - 1 }) : undefined}
      next={page < lastPage ? () => setWanted({ filter, page: page + 1 }) : undefined}
    >
      {start + 1}–{start + shown.length} of {entries.length}
    </Pager>
  );
  return { shown, pager };
}
