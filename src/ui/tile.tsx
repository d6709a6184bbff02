import type { ReactNode } from 'react';
import type { Children } from './layout.tsx';
import { AppLink } from './link.tsx';
import styles from './tile.module.css';

export function Tiles({ children }: Children): ReactNode {
  return <div className={styles.tiles}>{children}</div>;
}

interface TileProps {
  name: string;
  value: ReactNode;
  /** Goes under the value, as in "5" and "connected". */
  note?: ReactNode;
  /** The page that tells more. */
  to: string;
  /** Whether the value is one that the admin should act on. */
  warn?: boolean;
}

/** One figure or state, which links to its page. */
export function Tile({ name, value, note, to, warn }: TileProps): ReactNode {
  return (
    <AppLink className={styles.tile} to={to}>
      <span>{name}</span> <strong className={warn ? styles.warn : undefined}>{value}</strong> <span>{note}</span>
    </AppLink>
  );
}
