import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import { useContext, useLayoutEffect, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { FormContext, type ShownError } from './field-error.ts';
import { Details, type Children } from './layout.tsx';
import styles from './notice.module.css';

export type Tone = 'info' | 'good' | 'warn' | 'bad';

const ROLES: Partial<Record<Tone, string>> = { good: 'status', bad: 'alert' };
const ICONS = { info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

interface NoticeProps {
  tone: Tone;
  title?: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function Notice({ tone, title, action, children }: NoticeProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`${styles.notice} ${styles[tone]}`} role={ROLES[tone]}>
      <div className={styles.text}>
        <Icon />
        {title && <strong className={styles.title}>{title} </strong>}
        {children}
      </div>
      {action}
    </div>
  );
}

interface FailureProps {
  /** If this is null, nothing is shown. */
  error: ShownError | null;
  retry?: () => unknown;
  /** Follows the error's message: what is safe, or what to do next. */
  children?: ReactNode;
}

/** In a form, an error that names one of its fields shows at that field, and a retryable one offers to submit again. */
export function Failure({ error, retry, children }: FailureProps): ReactNode {
  const form = useContext(FormContext);
  const place = form?.place;
  useLayoutEffect(() => (error?.field ? place?.(error) : undefined), [error, place]);
  if (!error || error === form?.placed) return null;

  let tryAgain: ReactNode;
  if (retry && error.retryable !== false) tryAgain = <Button onClick={() => void retry()}>Try again</Button>;
  else if (form && error.retryable) tryAgain = <Button type="submit">Try again</Button>;
  return (
    <Notice tone="bad" action={tryAgain}>
      {error.message} {children}
      {error.details && <Details>{error.details}</Details>}
    </Notice>
  );
}

export function Loading({ children = 'Loading…' }: Partial<Children>): ReactNode {
  return <output className={styles.loading}>{children}</output>;
}

export function Badge({ tone, children }: Children & { tone?: Tone }): ReactNode {
  return <span className={`${styles.badge} ${tone ? styles[tone] : ''}`}>{children}</span>;
}
