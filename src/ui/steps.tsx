import type { ReactNode } from 'react';
import styles from './steps.module.css';

/** How far a flow has come. `at` counts from 0. */
export function Steps({ names, at }: { names: string[]; at: number }): ReactNode {
  return (
    <div className={styles.steps}>
      <div className={styles.bar} aria-hidden>
        {names.map((name, index) => (
          <span key={name} data-reached={index <= at} />
        ))}
      </div>
      <span>
        Step {at + 1} of {names.length}: {names[at]}
      </span>
    </div>
  );
}
