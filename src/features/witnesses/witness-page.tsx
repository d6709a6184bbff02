import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import { client } from '../../api/client.ts';
import { refusedWith } from '../../api/errors.ts';
import type { Witness } from '../../api/shapes.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { Button } from '../../ui/button.tsx';
import { download } from '../../ui/download.ts';
import { Card, Fact, Facts, Stack } from '../../ui/layout.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { formatTime, Name } from '../../ui/text.tsx';
import { useSignerName } from './queries.ts';
import { WithTarget } from './target.tsx';
import { Verification, WhatItProves } from './verification.tsx';

function downloadReceipt(contract: string, witness: Witness): void {
  const receipt = { type: 'witnium-witness-receipt', version: 1, contract, ...witness };
  download(
    `witnium-witness-${witness.id.replace(/[^\w-]/g, '').slice(0, 64)}.json`,
    `${JSON.stringify(receipt, null, 2)}\n`,
  );
}

function Details({ contract }: { contract: string }): ReactNode {
  const { id = '' } = useParams();
  const signerName = useSignerName();
  const query = useQuery({ queryKey: ['witness', contract, id], queryFn: () => client.getWitness(contract, id) });
  const witness = query.data;
  if (refusedWith(query.error, 404)) return <Notice tone="bad">Your contract has no such witness.</Notice>;
  if (!witness) return <LoadState of={query} />;
  return (
    <Card title="Details" aside={<Button onClick={() => downloadReceipt(contract, witness)}>Download receipt</Button>}>
      <Verification witness={witness} dataHash={witness.dataHash} />
      <Facts>
        <Fact name="Fingerprint">
          <KeyChip value={witness.dataHash} />
        </Fact>
        <Fact name="Recorded">{formatTime(witness.createdAt)}</Fact>
        <Fact name="Signed by">
          <Name>{signerName(witness.signerPublicKey)}</Name>
        </Fact>
        <Fact name="Signing key">
          <KeyChip value={witness.signerPublicKey} />
        </Fact>
      </Facts>
      <details>
        <summary>Payload and signature</summary>
        <Stack tight>
          <pre>{witness.payload}</pre>
          <pre>{witness.signature}</pre>
        </Stack>
      </details>
      <WhatItProves />
    </Card>
  );
}

export function WitnessPage(): ReactNode {
  return (
    <WithTarget>
      {({ contract }) => (
        <Page title="Witness" lead={<Link to="/witnesses">All witnesses</Link>}>
          <Details contract={contract} />
        </Page>
      )}
    </WithTarget>
  );
}
