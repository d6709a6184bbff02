import { useState, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { useOwnerAction } from '../../contract/owner-action.tsx';
import { RotationNotice } from '../../contract/rotation-notice.tsx';
import { useOwnerKey } from '../../contract/vault-query.ts';
import { Columns } from '../../ui/layout.tsx';
import { Page } from '../../ui/page.tsx';
import { SessionEnded } from './batch/session-ended.tsx';
import { WitnessFiles } from './batch/witness-files.tsx';
import { CheckFile } from './look-up/check-file.tsx';
import { WitnessList } from './list/witness-list.tsx';
import { WithTarget } from './target.tsx';

export function WitnessesPage(): ReactNode {
  // A link from the list of agents names a signer. Whoever follows it wants the list, so that comes first.
  const [listFirst] = useState(useSearchParams()[0].has('signer'));
  const ownerAction = useOwnerAction();
  const ownerKey = useOwnerKey();
  return (
    <WithTarget>
      {(target) => (
        <Page title="Witnesses" lead="A witness lets you show anyone, later, that a file existed and has not changed.">
          {ownerAction.status}
          <RotationNotice ownerAction={ownerAction} />
          {ownerKey && <SessionEnded ownerKey={ownerKey} contract={target.contract} />}
          {listFirst && <WitnessList target={target} />}
          <Columns>
            <WitnessFiles target={target} />
            <CheckFile target={target} />
          </Columns>
          {!listFirst && <WitnessList target={target} />}
        </Page>
      )}
    </WithTarget>
  );
}
