import type { ReactNode } from 'react';
import type { RecoveryFile } from '../recovery/recovery-file.ts';
import { Notice } from '../ui/notice.tsx';
import { formatTime, Name } from '../ui/text.tsx';
import { fingerprint } from '../vault/format.ts';
import { setsIn } from '../vault/secrets.ts';
import { HolderNames } from './holder-names.tsx';

/** Says whose keys a file holds, and from when, before anything is tried on it. */
export function FileSummary({ file: { version, record } }: { file: RecoveryFile }): ReactNode {
  const [set] = setsIn(record);
  return (
    <Notice tone="info">
      Keys of <Name>{record.account?.orgName || record.account?.email || 'an unnamed organisation'}</Name>, owner key{' '}
      <code translate="no">{fingerprint(record.ownerPublicKey)}</code>
      {version === 1
        ? '. This version 1 file is not encrypted, so it needs no vault code.'
        : `. They last changed on ${formatTime(record.created)}.`}
      {set && (
        <>
          {' '}
          Any {set.threshold} of these holders can open them: <HolderNames holders={set.holders} />.
        </>
      )}
    </Notice>
  );
}
