import type { ReactNode } from 'react';
import { useLegacyKey } from '../../custody/legacy-key-query.ts';
import { announceChange } from '../../lib/news.ts';
import { Attention } from '../../ui/attention.tsx';
import { Button } from '../../ui/button.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { useAction } from '../../ui/use-action.ts';
import { deleteLegacyKeyIfBackedUp } from '../../vault/secrets.ts';
import type { StoredVault } from '../../vault/storage.ts';

export function LegacyKeyWarning({ vault: { record, backup } }: { vault: StoredVault }): ReactNode {
  const contract = { address: record.account?.contractAddress ?? '', ownerPublicKey: record.ownerPublicKey };
  const remove = useAction(() => deleteLegacyKeyIfBackedUp(contract).then(announceChange));
  if (!useLegacyKey(contract).data) return null;
  const proved = backup === 'proved';
  return (
    <Attention urgency="danger">
      <Notice
        tone="warn"
        title="An unprotected copy of your owner key is still in this browser"
        action={proved && <Button onClick={() => remove.run()}>Delete that copy</Button>}
      >
        {proved
          ? 'Your backup is saved, so that copy can go.'
          : 'It is deleted once you have downloaded a backup and picked it below.'}
        <Failure error={remove.error} />
      </Notice>
    </Attention>
  );
}
