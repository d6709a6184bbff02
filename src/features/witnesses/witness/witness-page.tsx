import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useLocation, useParams } from 'react-router';
import * as z from 'zod/mini';
import { witnessState, type Witness } from '../../../api/shapes.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { SignerCell } from '../../../contract/signer-name.tsx';
import { useInventory } from '../../../contract/key-inventory.ts';
import { WitnessRouteFailure } from '../../../session/witness-target.tsx';
import { Button } from '../../../ui/button.tsx';
import { download } from '../../../ui/download.ts';
import { Card, Fact, Facts, Stack } from '../../../ui/layout.tsx';
import { Loading, Notice } from '../../../ui/notice.tsx';
import { Page } from '../../../ui/page.tsx';
import { SignatureDetails } from '../../../ui/signature-details.tsx';
import { loadWitness, type LoadedWitness } from '../../../witnessing/lookup/load-witness.ts';
import { receiptText } from '../../../witnessing/receipts/receipt.ts';
import { formatInstant } from '../../../witnessing/words.ts';
import { useFileNames } from '../list/queries.ts';
import { WithTarget } from '../target.tsx';
import { ShareCard } from './share-card.tsx';
import { useWitnessVerdict, Verification, WhatItProves } from './verification.tsx';
import { WhatWasWitnessed } from './what-was-witnessed.tsx';

const NO_WITNESS_ROUTE = 'Witnium cannot show a witness here.';

/** What `WitnessLink` passes along. */
const linkState = z.object({ dataHash: z.string() });

function ReceiptButton({ contract, witness }: { contract: string; witness: Witness }): ReactNode {
  // Finalizing can move the time, and a receipt with another time does not pass.
  if (witnessState(witness) !== 'finished') return null;
  const name = `witnium-witness-${witness.id.replace(/[^\w-]/g, '').slice(0, 64)}.json`;
  return <Button onClick={() => download(name, receiptText(contract, witness))}>Download receipt</Button>;
}

function WitnessDetails({ contract, witness, publicRouteError }: LoadedWitness & { contract: string }): ReactNode {
  const { signerOf } = useInventory();
  const file = useFileNames([witness]).get(witness.dataHash);
  const verdict = useWitnessVerdict(contract, witness);
  const isVerified = verdict?.kind === 'verified';
  return (
    <>
      <Verification verdict={verdict} />
      <Card title="What was recorded">
        <Facts>
          {file ? <WhatWasWitnessed file={file} /> : <Fact name="File">This browser does not know its name.</Fact>}
          <Fact name="Recorded">{formatInstant(witness.createdAt)}</Fact>
          <Fact name="Signed by">
            <SignerCell signer={signerOf(witness.signerPublicKey)} />
          </Fact>
        </Facts>
        <Stack tight>
          {isVerified && <WhatItProves />}
          <SignatureDetails witness={witness} />
        </Stack>
      </Card>
      {isVerified && (
        <ShareCard contract={contract} witness={witness} file={file} publicRouteError={publicRouteError} />
      )}
    </>
  );
}

function WitnessScreen({ target }: { target: WitnessTarget }): ReactNode {
  const { contract } = target;
  const { id = '' } = useParams();
  const dataHash = linkState.safeParse(useLocation().state).data?.dataHash;
  const { data, error, refetch, isPending } = useQuery({
    queryKey: ['witness', contract, id],
    queryFn: () => loadWitness(target, id, dataHash),
    // Witnium may have revoked it since an earlier visit.
    gcTime: 0,
  });
  // After a failed read, an earlier answer is no longer shown as what the server holds.
  const loaded = error ? undefined : data;
  return (
    <Page
      title="Witness"
      above={<Link to="/witnesses">All witnesses</Link>}
      actions={loaded && <ReceiptButton contract={contract} witness={loaded.witness} />}
    >
      {isPending && <Loading />}
      {error && <WitnessRouteFailure target={target} error={error} retry={refetch} whenAbsent={NO_WITNESS_ROUTE} />}
      {loaded === null && <Notice tone="bad">Your organisation has no such witness. The link may be cut short.</Notice>}
      {loaded && <WitnessDetails contract={contract} {...loaded} />}
    </Page>
  );
}

export function WitnessPage(): ReactNode {
  return <WithTarget>{(target) => <WitnessScreen target={target} />}</WithTarget>;
}
