import type { ReactNode } from 'react';
import type { Children } from '../ui/layout.tsx';
import { Brand } from './brand.tsx';
import styles from './card-frame.module.css';

/** For screens with one decision on them. */
export function CardFrame({ below, children }: Children & { below?: ReactNode }): ReactNode {
  return (
    <div className={styles.narrow}>
      <header>
        <Brand />
      </header>
      <main className={styles.card}>{children}</main>
      {below}
    </div>
  );
}
