import type { ReactNode } from 'react';
import { CopyButton } from '../ui/copy-button.tsx';
import { fingerprint } from '../vault/format.ts';
import styles from './key-chip.module.css';

/** A key, hash or address as its fingerprint, with the whole of it on hover and on copy. */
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
