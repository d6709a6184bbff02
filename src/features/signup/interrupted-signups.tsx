import type { ReactNode } from 'react';
import { useUnlock } from '../../custody/unlock.tsx';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Name } from '../../ui/text.tsx';
import type { StoredVault } from '../../vault/storage.ts';

interface Props {
  vaults: StoredVault[];
  onResume: (vault: StoredVault) => void;
}

/** Signups whose keys were stored but that did not reach a proved backup. Their keys are never discarded. */
export function InterruptedSignups({ vaults, onResume }: Props): ReactNode {
  const unlock = useUnlock();

  async function resume(vault: StoredVault): Promise<void> {
    const what = <p>Before a contract depends on these keys, show that you can still open them.</p>;
    const hasContract = Boolean(vault.record.account);
    const mayResume = hasContract || (await unlock({ title: 'Resume set-up', what, record: vault.record }));
    if (mayResume) onResume(vault);
  }
  return vaults
    .filter(({ notes, backup }) => notes.signup && !notes.abandoned && backup === 'unproved')
    .map((vault) => (
      <Notice
        key={vault.record.ownerPublicKey}
        tone="warn"
        title="A set-up was not finished"
        action={<Button onClick={() => void resume(vault)}>Resume set-up</Button>}
      >
        The keys for <Name>{vault.notes.signup?.orgName ?? ''}</Name> are in this browser
        {vault.record.account
          ? ', but they are not backed up.'
          : '. If a verification email arrived, the organisation exists: verify, then sign in.'}
      </Notice>
    ));
}
