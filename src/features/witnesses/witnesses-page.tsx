import { useState, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { Columns } from '../../ui/layout.tsx';
import { Page } from '../../ui/page.tsx';
import { CheckFile } from './check-file.tsx';
import { WithTarget } from './target.tsx';
import { WitnessFile } from './witness-file.tsx';
import { WitnessList } from './witness-list.tsx';

export function WitnessesPage(): ReactNode {
  // Whoever comes from an agent's link came for the list.
  const [listFirst] = useState(useSearchParams()[0].has('signer'));
  return (
    <WithTarget>
      {(target) => (
        <Page title="Witnesses" lead="A witness is a signed fingerprint of a file, recorded on your contract.">
          {listFirst && <WitnessList target={target} />}
          <Columns>
            <WitnessFile target={target} />
            <CheckFile target={target} />
          </Columns>
          {!listFirst && <WitnessList target={target} />}
        </Page>
      )}
    </WithTarget>
  );
}
