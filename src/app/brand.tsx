import type { ReactNode } from 'react';
import styles from './card-frame.module.css';

/** Not a link: a stray click must not leave a signup or an agent's request. */
export function Brand(): ReactNode {
  return (
    <span className={styles.brand}>
      <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={28} height={28} />
      WitniumChain
    </span>
  );
}
