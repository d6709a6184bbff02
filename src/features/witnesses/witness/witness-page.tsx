import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useLocation, useParams } from 'react-router';
import * as z from 'zod/mini';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { receiptText } from '../../../evidence/receipt.ts';
import { Button } from '../../../ui/button.tsx';
import { download } from '../../../ui/download.ts';
import { Card, Fact, Facts } from '../../../ui/layout.tsx';
import { Loading, Notice } from '../../../ui/notice.tsx';
import { Page } from '../../../ui/page.tsx';
import { formatTime, Name } from '../../../ui/text.tsx';
import { useFileNames, useSignerName } from '../list/queries.ts';
import { TokenFailure, WithTarget } from '../target.tsx';
import { formatSize } from '../words.ts';
import { loadWitness, type Loaded } from './load-witness.ts';
import { Particulars } from './particulars.tsx';
import { ShareCard } from './share-card.tsx';
import { useSoundness, Verification, WhatItProves } from './verification.tsx';

const linkState = z.object({ dataHash: z.string() });

function Found({ contract, witness, notPublic }: Loaded & { contract: string }): ReactNode {
  const signerName = useSignerName();
  const file = useFileNames([witness]).get(witness.dataHash);
  const sound = useSoundness(witness, witness.dataHash)?.sound;
  const receiptName = `witnium-witness-${witness.id.replace(/[^\w-]/g, '').slice(0, 64)}.json`;
  // Finalizing can move the time, and a receipt with another time counts as altered.
  const receipt = witness.status === 'finalized' && (
    <Button onClick={() => download(receiptName, receiptText(contract, witness))}>Download receipt</Button>
  );
  return (
    <>
      <Card title="Details" aside={receipt}>
        <Verification witness={witness} dataHash={witness.dataHash} />
        <Facts>
          <Fact name="File">
            {file ? (
              <>
                <Name>{file.name}</Name> ({formatSize(file.size)})
              </>
            ) : (
              'This browser does not know its name.'
            )}
          </Fact>
          <Fact name="Recorded">{formatTime(witness.createdAt)}</Fact>
          <Fact name="Signed by">
            <Name>{signerName(witness.signerPublicKey)}</Name>
          </Fact>
        </Facts>
        <WhatItProves />
        <Particulars witness={witness} summary="Fingerprint and signature" />
      </Card>
      {sound && <ShareCard contract={contract} witness={witness} file={file} notPublic={notPublic} />}
    </>
  );
}

function Lookup({ target }: { target: WitnessTarget }): ReactNode {
  const { id = '' } = useParams();
  const dataHash = linkState.safeParse(useLocation().state).data?.dataHash;
  const { data, error, refetch } = useQuery({
    queryKey: ['witness', target.contract, id],
    queryFn: () => loadWitness(target, id, dataHash),
  });
  if (data) return <Found contract={target.contract} {...data} />;
  if (data === null) return <Notice tone="bad">Your contract has no such witness.</Notice>;
  if (!error) return <Loading />;
  return (
    <TokenFailure target={target} error={error} retry={refetch} off="This Witnium server cannot show a witness." />
  );
}

export function WitnessPage(): ReactNode {
  return (
    <WithTarget>
      {(target) => (
        <Page title="Witness" lead={<Link to="/witnesses">All witnesses</Link>}>
          <Lookup target={target} />
        </Page>
      )}
    </WithTarget>
  );
}
