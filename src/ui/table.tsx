import type { ReactNode } from 'react';
import { ScreenReaderOnly, type Children } from './layout.tsx';
import styles from './table.module.css';

export interface Column<Entry> {
  name: string;
  cell: (entry: Entry) => ReactNode;
  /**
   * The `title` says what the row is about, and heads its card on a phone. A `number` is set to the right. So are the
   * `actions`, whose column name only screen readers get.
   */
  kind?: 'title' | 'number' | 'actions';
}

interface TableProps<Entry> {
  /** The table's name for screen readers. */
  label: string;
  columns: Column<Entry>[];
  entries: Entry[];
  keyOf: (entry: Entry) => string;
}

/** A list of like things. On a phone, each row becomes a card. */
export function Table<Entry>({ label, columns, entries, keyOf }: TableProps<Entry>): ReactNode {
  return (
    <div className={styles.frame}>
      <table className={styles.table} aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ name, kind }) => (
              <th key={name} scope="col" data-kind={kind}>
                {kind === 'actions' ? <ScreenReaderOnly>{name}</ScreenReaderOnly> : name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {entries.map((entry) => (
            <tr key={keyOf(entry)}>
              {columns.map(({ name, kind, cell }) => (
                <td key={name} data-kind={kind} data-name={name}>
                  <div>{cell(entry)}</div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A quieter second line in a cell. */
export function Subline({ children }: Children): ReactNode {
  return <div className={styles.subline}>{children}</div>;
}
