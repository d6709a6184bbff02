import type { ReactNode } from 'react';
import { LinkButton } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import type { BackupState } from '../vault/storage.ts';

/** Warns that the recovery file is missing or out of date. `linked` adds a button that leads to Backup. */
export function BackupWarning({ state, linked = true }: { state: BackupState; linked?: boolean }): ReactNode {
  if (state === 'proved') return null;
  const unproved = state === 'unproved';
  return (
    <Notice
      tone="warn"
      title={unproved ? 'Your keys are not backed up' : 'Your recovery file is out of date'}
      action={linked && <LinkButton to="/backup">Back up now</LinkButton>}
    >
      {unproved
        ? 'Without a recovery file, losing this browser’s data loses your contract for good.'
        : 'Your keys, passkeys, vault codes or kits changed after you saved it.'}
    </Notice>
  );
}
