import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import type { Children } from './layout.tsx';
import styles from './notice.module.css';

export type Tone = 'info' | 'good' | 'warn' | 'bad';

const ROLES: Partial<Record<Tone, string>> = { good: 'status', bad: 'alert' };

interface NoticeProps {
  tone: Tone;
  title?: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function Notice({ tone, title, action, children }: NoticeProps): ReactNode {
  return (
    <div className={`${styles.notice} ${styles[tone]}`} role={ROLES[tone]}>
      <div className={styles.text}>
        {title && <strong className={styles.title}>{title} </strong>}
        {children}
      </div>
      {action}
    </div>
  );
}

interface FailureProps {
  /** Nothing shows without one. */
  error: Error | null;
  retry?: () => unknown;
  /** Follows the error's message: what is safe, or what to do next. */
  children?: ReactNode;
}

export function Failure({ error, retry, children }: FailureProps): ReactNode {
  if (!error) return null;
  return (
    <Notice tone="bad" action={retry && <Button onClick={() => void retry()}>Try again</Button>}>
      {error.message} {children}
    </Notice>
  );
}

export function Loading({ children = 'Loading…' }: Partial<Children>): ReactNode {
  return <output className={styles.loading}>{children}</output>;
}

export function Badge({ tone, children }: Children & { tone?: Tone }): ReactNode {
  return <span className={`${styles.badge} ${tone ? styles[tone] : ''}`}>{children}</span>;
}
