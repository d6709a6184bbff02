import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { Card, Muted } from '../../../ui/layout.tsx';
import { Item, List } from '../../../ui/list.tsx';
import { Loading, Notice } from '../../../ui/notice.tsx';
import { formatTime, Name } from '../../../ui/text.tsx';
import { useSignerName, useWitnesses } from '../list/queries.ts';
import { TokenFailure } from '../target.tsx';
import { WitnessLink } from '../witness-link.tsx';
import { Verification, WhatItProves } from '../witness/verification.tsx';
import { useFileHash } from './use-file-hash.tsx';

const OFF = 'This Witnium server cannot look a file up.';

function Findings({ target, dataHash }: { target: WitnessTarget; dataHash: string }): ReactNode {
  const { data, error, refetch } = useWitnesses(target, { dataHash });
  const signerName = useSignerName();
  if (error) return <TokenFailure target={target} error={error} retry={refetch} off={OFF} />;
  if (!data) return <Loading />;
  if (data.witnesses.length === 0) {
    return (
      <output>
        <Notice tone="warn" title="Not witnessed">
          Your contract has no witness of this exact file. Saving or converting a file is enough to make it another.
        </Notice>
      </output>
    );
  }
  return (
    <>
      <List>
        {data.witnesses.map((witness) => (
          <Item key={witness.id}>
            <p>
              <WitnessLink witness={witness}>Witnessed {formatTime(witness.createdAt)}</WitnessLink> by{' '}
              <Name>{signerName(witness.signerPublicKey)}</Name>
            </p>
            <Verification witness={witness} dataHash={dataHash} />
          </Item>
        ))}
      </List>
      {data.nextCursor && <Muted>These are the newest. The file was also witnessed earlier.</Muted>}
      <WhatItProves />
    </>
  );
}

export function CheckFile({ target }: { target: WitnessTarget }): ReactNode {
  const { field, dataHash } = useFileHash();
  return (
    <Card title="Check a file" aside={<Link to="/check">Check a receipt</Link>}>
      {field}
      {dataHash && <Findings target={target} dataHash={dataHash} />}
    </Card>
  );
}
