import type { ReactNode } from 'react';
import { CopyButton } from '../ui/copy-button.tsx';
import { fingerprint } from '../vault/format.ts';
import styles from './key-chip.module.css';

/** Shows a key, hash or address as its fingerprint. Hovering shows the whole value, and the button copies it. */
export function KeyChip({ value }: { value: string }): ReactNode {
  return (
    <span className={styles.chip}>
      <code title={value} translate="no">
        {fingerprint(value)}
      </code>
      <CopyButton text={value} what={fingerprint(value)} variant="link" />
    </span>
  );
}
