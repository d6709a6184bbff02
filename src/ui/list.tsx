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

/** Draws one page at a time, so that a long list costs no more than a short one. */
export function PagedList<Entry>({
  entries,
  children,
}: {
  entries: Entry[];
  children: (entry: Entry) => ReactNode;
}): ReactNode {
  const [wanted, setPage] = useState(0);
  const last = Math.max(0, Math.ceil(entries.length / PAGE_SIZE) - 1);
  const page = Math.min(wanted, last);
  const shown = entries.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
  return (
    <>
      {last > 0 && (
        <Pager
          previous={page > 0 ? () => setPage(page - 1) : undefined}
          next={page < last ? () => setPage(page + 1) : undefined}
        >
          {page * PAGE_SIZE + 1}–{page * PAGE_SIZE + shown.length} of {entries.length}
        </Pager>
      )}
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
