import { useState, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { useOwnerAction } from '../../contract/owner-action.tsx';
import { RotationNotice } from '../../contract/rotation-notice.tsx';
import { Columns } from '../../ui/layout.tsx';
import { Page } from '../../ui/page.tsx';
import { WitnessFiles } from './batch/witness-files.tsx';
import { CheckFile } from './check/check-file.tsx';
import { WitnessList } from './list/witness-list.tsx';
import { WithTarget } from './target.tsx';

export function WitnessesPage(): ReactNode {
  // Whoever comes from an agent's link came for the list.
  const [listFirst] = useState(useSearchParams()[0].has('signer'));
  const ownerAction = useOwnerAction();
  return (
    <WithTarget>
      {(target) => (
        <Page title="Witnesses" lead="A witness lets you show anyone, later, that a file existed and has not changed.">
          {ownerAction.status}
          <RotationNotice ownerAction={ownerAction} />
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
