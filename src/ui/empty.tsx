import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import styles from './empty.module.css';
import type { Children } from './layout.tsx';

interface EmptyProps extends Children {
  icon: LucideIcon;
  title?: string;
  /** The button that would put something in the list. */
  action?: ReactNode;
}

/** Shown in place of an empty list or table. */
export function Empty({ icon: Icon, title, action, children }: EmptyProps): ReactNode {
  return (
    <div className={styles.empty}>
      <Icon />
      {title && <strong>{title}</strong>}
      <p>{children}</p>
      {action}
    </div>
  );
}
