import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import styles from './empty.module.css';
import type { Children } from './layout.tsx';

/** Shown in place of an empty list. */
export function Empty({ icon: Icon, children }: Children & { icon: LucideIcon }): ReactNode {
  return (
    <p className={styles.empty}>
      <Icon />
      <span>{children}</span>
    </p>
  );
}
