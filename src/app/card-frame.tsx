import type { ReactNode } from 'react';
import type { Children } from '../ui/layout.tsx';
import { Brand } from './brand.tsx';
import styles from './card-frame.module.css';

/** A narrow frame without the menu, for screens that ask for one decision. */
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
