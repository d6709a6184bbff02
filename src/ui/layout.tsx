import type { ReactNode } from 'react';
import styles from './layout.module.css';

export interface Children {
  children: ReactNode;
}

export function Stack({ tight, children }: Children & { tight?: boolean }): ReactNode {
  return <div className={tight ? styles.tight : styles.stack}>{children}</div>;
}

export function Row({ spread, children }: Children & { spread?: boolean }): ReactNode {
  return <div className={spread ? styles.spread : styles.row}>{children}</div>;
}

/** Puts its children side by side if the screen is wide enough. */
export function Columns({ children }: Children): ReactNode {
  return <div className={styles.columns}>{children}</div>;
}

export function Card({ title, aside, children }: Children & { title: string; aside?: ReactNode }): ReactNode {
  return (
    <section className={styles.card}>
      <Row spread>
        <h2>{title}</h2>
        {aside}
      </Row>
      {children}
    </section>
  );
}

export function Muted({ children }: Children): ReactNode {
  return <p className={styles.muted}>{children}</p>;
}

/** Technical details, folded away until the user opens them. */
export function Details({ summary = 'Details', children }: Children & { summary?: string }): ReactNode {
  return (
    <details>
      <summary>{summary}</summary>
      <Stack tight>{children}</Stack>
    </details>
  );
}

export function Facts({ children }: Children): ReactNode {
  return <dl className={styles.facts}>{children}</dl>;
}

export function Fact({ name, children }: Children & { name: string }): ReactNode {
  return (
    <>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </>
  );
}

export function ScreenReaderOnly({ children }: Children): ReactNode {
  return <span className={styles.hidden}>{children}</span>;
}
