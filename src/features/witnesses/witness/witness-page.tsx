import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useLocation, useParams } from 'react-router';
import * as z from 'zod/mini';
import { witnessState } from '../../../api/shapes.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { useInventory } from '../../../contract/key-inventory.ts';
import { receiptText } from '../../../witnessing/receipts/receipt.ts';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { count } from '../../../lib/count.ts';
import { Button } from '../../../ui/button.tsx';
import { download } from '../../../ui/download.ts';
import { Card, Fact, Facts } from '../../../ui/layout.tsx';
import { Loading, Notice } from '../../../ui/notice.tsx';
import { Page } from '../../../ui/page.tsx';
import { formatTime, Name } from '../../../ui/text.tsx';
import { useFileNames } from '../list/queries.ts';
import { WitnessRouteFailure, WithTarget } from '../target.tsx';
import { formatSize } from '../../../witnessing/words.ts';
import { loadWitness, type LoadedWitness } from '../../../witnessing/lookup/load-witness.ts';
import { SignatureDetails } from './signature-details.tsx';
import { ShareCard } from './share-card.tsx';
import { useWitnessVerdict, Verification, WhatItProves } from './verification.tsx';

const NO_WITNESS_ROUTE = 'This Witnium server cannot show a witness.';

/** What `WitnessLink` passes along. */
const linkState = z.object({ dataHash: z.string() });

function WhatWasWitnessed({ file }: { file: WitnessedFile | undefined }): ReactNode {
  if (!file) return <Fact name="File">This browser does not know its name.</Fact>;
  const { name, size, sealedFiles } = file;
  if (sealedFiles === undefined) {
    return (
      <Fact name="File">
        <Name>{name}</Name> ({formatSize(size)})
      </Fact>
    );
  }
  return (
    <Fact name="Sealed folder">
      <Name>{name}</Name> ({count(sealedFiles, 'file')}, {formatSize(size)})
    </Fact>
  );
}

function WitnessDetails({ contract, witness, publicRouteError }: LoadedWitness & { contract: string }): ReactNode {
  const { signerOf } = useInventory();
  const file = useFileNames([witness]).get(witness.dataHash);
  const verdict = useWitnessVerdict(contract, witness);
  const isVerified = verdict?.kind === 'verified';
  const receiptName = `witnium-witness-${witness.id.replace(/[^\w-]/g, '').slice(0, 64)}.json`;
  // Finalizing can move the time, and a receipt with another time does not pass.
  const receiptButton = witnessState(witness) === 'finished' && (
    <Button onClick={() => download(receiptName, receiptText(contract, witness))}>Download receipt</Button>
  );
  return (
    <>
      <Card title="Details" aside={receiptButton}>
        <Verification verdict={verdict} />
        <Facts>
          <WhatWasWitnessed file={file} />
          <Fact name="Recorded">{formatTime(witness.createdAt)}</Fact>
          <Fact name="Signed by">
            <Name>{signerOf(witness.signerPublicKey).name}</Name>
          </Fact>
        </Facts>
        {isVerified && <WhatItProves />}
        <SignatureDetails witness={witness} summary="Fingerprint and signature" />
      </Card>
      {isVerified && (
        <ShareCard contract={contract} witness={witness} file={file} publicRouteError={publicRouteError} />
      )}
    </>
  );
}

function WitnessLoader({ target }: { target: WitnessTarget }): ReactNode {
  const { id = '' } = useParams();
  const dataHash = linkState.safeParse(useLocation().state).data?.dataHash;
  const { data, error, refetch } = useQuery({
    queryKey: ['witness', target.contract, id],
    queryFn: () => loadWitness(target, id, dataHash),
  });
  // After a failed read, an earlier answer is no longer shown as what the server holds.
  if (error) return <WitnessRouteFailure target={target} error={error} retry={refetch} whenAbsent={NO_WITNESS_ROUTE} />;
  if (data) return <WitnessDetails contract={target.contract} {...data} />;
  if (data === null) return <Notice tone="bad">Witnium shows no such witness on your contract.</Notice>;
  return <Loading />;
}

export function WitnessPage(): ReactNode {
  return (
    <WithTarget>
      {(target) => (
        <Page title="Witness" lead={<Link to="/witnesses">All witnesses</Link>}>
          <WitnessLoader target={target} />
        </Page>
      )}
    </WithTarget>
  );
}
