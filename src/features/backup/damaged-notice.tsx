import type { ReactNode } from 'react';
import { DownloadDamagedCopy } from '../../custody/damaged-vaults.tsx';
import { RestoreLink } from '../../custody/restore-link.tsx';
import { Row, Stack } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { fingerprint } from '../../vault/format.ts';
import type { DamagedVault } from '../../vault/storage.ts';

export function DamagedNotice({ vault }: { vault: DamagedVault }): ReactNode {
  return (
    <Notice tone="bad" title="Keys that are stored in this browser are damaged">
      <Stack tight>
        <p>
          Restore them from your backup or your team’s kits, which are not affected. If you have neither, download what
          is stored, and keep your vault codes, because a programmer may be able to repair it. The owner key is{' '}
          <code translate="no">{fingerprint(vault.ownerPublicKey)}</code>.
        </p>
        <Row>
          <RestoreLink />
          <DownloadDamagedCopy vault={vault} />
        </Row>
      </Stack>
    </Notice>
  );
}
