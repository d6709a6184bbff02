import type { ReactNode } from 'react';
import styles from './card-frame.module.css';

/** The logo is not a link, so that a stray click cannot abandon a signup or an agent's request. */
export function Brand(): ReactNode {
  return (
    <span className={styles.brand}>
      <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={28} height={28} />
      WitniumChain
    </span>
  );
}
