import type { ReactNode } from 'react';
import { useUnlock } from '../../custody/unlock.tsx';
import { Button } from '../../ui/button.tsx';
import { Row, Stack } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Name } from '../../ui/text.tsx';
import type { StoredVault } from '../../vault/storage.ts';
import { RefusedKeys } from './refused-keys.tsx';
import { stopReminders, wasRefused } from './signup-keys.ts';

interface Props {
  vaults: StoredVault[];
  onResume: (vault: StoredVault) => void;
}

function InterruptedSignup({ vault, onResume }: { vault: StoredVault } & Pick<Props, 'onResume'>): ReactNode {
  const { record, notes } = vault;
  const unlock = useUnlock();

  async function resume(): Promise<void> {
    const what = <p>Before your organisation depends on these keys, show that you can still open them.</p>;
    const mayResume =
      record.account ?? (await unlock({ title: 'Resume set-up', action: 'resume set-up', what, record }));
    if (mayResume) onResume(vault);
  }

  const resumeButton = <Button onClick={() => void resume()}>Resume set-up</Button>;
  if (wasRefused(vault)) return <RefusedKeys vault={vault}>{resumeButton}</RefusedKeys>;
  return (
    <Notice tone={record.account ? 'warn' : 'info'} title="A set-up was not finished">
      <Stack tight>
        <p>
          The keys for <Name>{notes.signup?.orgName ?? ''}</Name> are in this browser
          {record.account
            ? ', but they are not backed up.'
            : '. If our email has arrived, the organisation exists: open its link.'}
        </p>
        <Row>
          {resumeButton}
          {!record.account && <Button onClick={() => stopReminders(record)}>Dismiss</Button>}
        </Row>
      </Stack>
    </Notice>
  );
}

/** Signups whose keys were stored but that did not reach a proved backup. */
export function InterruptedSignups({ vaults, onResume }: Props): ReactNode {
  return vaults
    .filter(({ notes, backup }) => notes.signup && !notes.abandoned && backup === 'unproved')
    .map((vault) => <InterruptedSignup key={vault.record.ownerPublicKey} vault={vault} onResume={onResume} />);
}
