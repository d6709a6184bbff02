import type { ReactNode } from 'react';
import { useOwnerAction } from '../../contract/owner-action.tsx';
import { PausedNotice } from '../../contract/pause-control.tsx';
import { RotationNotice } from '../../contract/rotation-notice.tsx';
import { useOwnerKey } from '../../contract/vault-query.ts';
import { Page } from '../../ui/page.tsx';
import { SessionEnded } from './batch/session-ended.tsx';
import { WitnessList } from './list/witness-list.tsx';
import { Strip } from './strip/strip.tsx';
import { WithTarget } from './target.tsx';

export function WitnessesPage(): ReactNode {
  const ownerAction = useOwnerAction();
  const ownerKey = useOwnerKey();
  return (
    <WithTarget>
      {(target) => (
        <Page title="Witnesses" lead="A witness lets you show anyone, later, that a file existed and has not changed.">
          {ownerAction.status}
          <PausedNotice ownerAction={ownerAction} />
          <RotationNotice ownerAction={ownerAction} />
          {ownerKey && <SessionEnded ownerKey={ownerKey} contract={target.contract} />}
          <Strip target={target} />
          <WitnessList target={target} />
        </Page>
      )}
    </WithTarget>
  );
}
