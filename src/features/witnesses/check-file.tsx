import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { Card, Muted } from '../../ui/layout.tsx';
import { Item, List } from '../../ui/list.tsx';
import { Loading, Notice } from '../../ui/notice.tsx';
import { formatTime, Name } from '../../ui/text.tsx';
import { useSignerName, useWitnesses } from './queries.ts';
import { TokenFailure } from './target.tsx';
import { useFileHash } from './use-file-hash.tsx';
import { Verification, WhatItProves } from './verification.tsx';
import { witnessPath } from './witness-list.tsx';

function Findings({ target, dataHash }: { target: WitnessTarget; dataHash: string }): ReactNode {
  const { data, error, refetch } = useWitnesses(target, { dataHash });
  const signerName = useSignerName();
  if (error) return <TokenFailure target={target} error={error} retry={refetch} />;
  if (!data) return <Loading />;
  if (data.witnesses.length === 0) {
    return (
      <output>
        <Notice tone="warn" title="Not witnessed">
          The server lists no witness of this exact file on your contract. One changed byte makes it another file.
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
              <Link to={witnessPath(witness)}>Witnessed {formatTime(witness.createdAt)}</Link> by{' '}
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
  const { field, hashed } = useFileHash('File to check');
  return (
    <Card title="Check a file">
      {field()}
      {hashed && <Findings target={target} dataHash={hashed.dataHash} />}
    </Card>
  );
}
