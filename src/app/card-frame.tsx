import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { BackupWarning } from '../custody/backup-warning.tsx';
import { allVaultsQuery } from '../custody/vaults-query.ts';
import { Brand } from './brand.tsx';
import styles from './frames.module.css';
import { Screen } from './screen.tsx';

/** Names no organisation, since whoever sees it has not signed in. */
function UnsavedKeysWarning(): ReactNode {
  const unsaved = useQuery(allVaultsQuery).data?.find(({ record, backup }) => record.account && backup === 'unproved');
  return (
    unsaved && (
      <aside aria-label="Backup">
        <BackupWarning state="unproved" />
      </aside>
    )
  );
}

/** For screens with one decision on them. */
export function CardFrame({
  warnOfUnsavedKeys,
  children,
}: {
  warnOfUnsavedKeys?: boolean;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className={styles.narrow}>
      <header>
        <Brand />
      </header>
      <main className={styles.card}>{children ?? <Screen />}</main>
      {warnOfUnsavedKeys && <UnsavedKeysWarning />}
    </div>
  );
}
