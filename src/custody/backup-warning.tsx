import type { ReactNode } from 'react';
import { LinkButton } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import type { BackupState } from '../vault/storage.ts';

export const BACKUP_WARNINGS = {
  unproved: {
    title: 'Your keys are not backed up',
    why: 'Without your keys, nobody can approve an agent or change who signs. Witnium cannot replace them.',
  },
  'out-of-date': {
    title: 'Your recovery file is out of date',
    why: 'Your keys, passkeys, vault codes or kits changed after you saved it.',
  },
};

/** Warns that the recovery file is missing or out of date. `linked` adds a button that leads to Backup. */
export function BackupWarning({ state, linked = true }: { state: BackupState; linked?: boolean }): ReactNode {
  if (state === 'proved') return null;
  const { title, why } = BACKUP_WARNINGS[state];
  return (
    <Notice tone="warn" title={title} action={linked && <LinkButton to="/backup">Back up now</LinkButton>}>
      {why}
    </Notice>
  );
}
