import { useState, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { Muted, Row, Stack, type Children } from './layout.tsx';
import styles from './list.module.css';

const PAGE_SIZE = 25;

export function List({ children }: Children): ReactNode {
  return <ul className={styles.list}>{children}</ul>;
}

export function Item({ icon, actions, children }: Children & { icon?: ReactNode; actions?: ReactNode }): ReactNode {
  return (
    <li className={styles.item}>
      {icon}
      <Stack tight>{children}</Stack>
      {actions && <Row>{actions}</Row>}
    </li>
  );
}

/** The entries of one page, and the buttons that turn it. It returns to the first page whenever `filter` changes. */
export function usePaging<Entry>(entries: Entry[], filter?: unknown): { shown: Entry[]; pager: ReactNode } {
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

/** Draws one page at a time, so that a long list costs no more than a short one. */
export function PagedList<Entry>({
  entries,
  children,
}: {
  entries: Entry[];
  children: (entry: Entry) => ReactNode;
}): ReactNode {
  const { shown, pager } = usePaging(entries);
  return (
    <>
      {pager}
      <List>{shown.map(children)}</List>
    </>
  );
}

export function Pager({
  previous,
  next,
  children,
}: Children & { previous?: () => void; next?: () => void }): ReactNode {
  return (
    <Row spread>
      <Muted>{children}</Muted>
      <Row>
        <Button disabled={!previous} onClick={previous}>
          Previous
        </Button>
        <Button disabled={!next} onClick={next}>
          Next
        </Button>
      </Row>
    </Row>
  );
}
