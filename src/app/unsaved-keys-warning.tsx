import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { BackupWarning } from '../custody/backup-warning.tsx';
import { allVaultsQuery } from '../custody/vaults-query.ts';

/** Warns if any vault here has no backup. It names no organisation, since whoever sees it may not be signed in. */
export function UnsavedKeysWarning(): ReactNode {
  const unsaved = useQuery(allVaultsQuery).data?.find(
    ({ record, notes, backup }) => record.account && !notes.abandoned && backup === 'unproved',
  );
  return (
    unsaved && (
      <aside aria-label="Backup">
        <BackupWarning state="unproved" />
      </aside>
    )
  );
}
