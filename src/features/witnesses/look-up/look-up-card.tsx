import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { client } from '../../../api/client.ts';
import { witnessState, type Witness } from '../../../api/shapes.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { NO_FILE_READ } from '../../../witnessing/verdicts/check-evidence.ts';
import { lookalikeAdvice } from '../../../witnessing/verdicts/likely-cause.ts';
import type { FileSubject, FingerprintSubject } from '../../../witnessing/verdicts/subject.ts';
import { useOwnerKey } from '../../../contract/vault-query.ts';
import { rememberWitnessedFile } from '../../../history/witnessed-files.ts';
import { queryClient } from '../../../lib/query-client.ts';
import { Button } from '../../../ui/button.tsx';
import { FileName } from '../../../ui/file-name.tsx';
import type { LatestResult } from '../../../ui/use-latest-result.ts';
import { judgeEntries } from '../../../witnessing/lookup/finding.ts';
import { Card, Muted, Stack } from '../../../ui/layout.tsx';
import { Item, PagedList } from '../../../ui/list.tsx';
import { Failure, Loading, Notice } from '../../../ui/notice.tsx';
import { formatTime, Name } from '../../../ui/text.tsx';
import { readAttempts } from '../../../witnessing/batch/attempts.ts';
import { useInventory } from '../../../contract/key-inventory.ts';
import { findByFingerprint } from '../../../witnessing/lookup/lookup.ts';
import { WitnessRouteFailure } from '../../../session/witness-target.tsx';
import { WitnessLink } from '../witness-link.tsx';
import { useWitnessVerdict, Verification, WhatItProves } from '../witness/verification.tsx';

export type LookedUp = (FileSubject & { size: number }) | FingerprintSubject;

const NO_LOOKUP = 'This Witnium server cannot look a file up.';

function ListedWitness({ contract, witness }: { contract: string; witness: Witness }): ReactNode {
  const { signerOf } = useInventory();
  const verdict = useWitnessVerdict(contract, witness);
  return (
    <Item>
      <Stack>
        <p>
          <WitnessLink witness={witness}>
            {verdict?.kind === 'verified' ? 'Witnessed' : 'Listed'} {formatTime(witness.createdAt)}
          </WitnessLink>
          . Signed by: <Name>{signerOf(witness.signerPublicKey).name}</Name>
        </p>
        <Verification verdict={verdict} />
        {verdict?.kind === 'verified' && <WhatItProves />}
      </Stack>
    </Item>
  );
}

/** A server may list abandoned attempts beside a file's witness. They are of interest only where it has no other. */
function withoutAbandonedAttempts(witnesses: Witness[]): Witness[] {
  const others = witnesses.filter((witness) => !['unfinished', 'failed'].includes(witnessState(witness)));
  return others.length > 0 ? others : witnesses;
}

/** The list may lag behind, so a witness that this browser made and the list lacks is asked for on the public route. */
async function findListedOrOwn(target: WitnessTarget, dataHash: string): Promise<Witness[]> {
  const listed = await findByFingerprint(target, dataHash);
  if (listed.length > 0) return listed;
  const own = (await readAttempts(target.contract, [dataHash])).get(dataHash)?.witness;
  if (!own) return [];
  const shown = await client.getWitness(target.contract, own.id).catch(() => undefined);
  if (shown?.dataHash === dataHash) return [shown];
  throw new Error('Could not check. This browser made a witness of this content, but Witnium does not show it now.');
}

/** A file that turns out to be witnessed gives its name to the witness, whoever recorded that. */
async function findAndName(target: WitnessTarget, subject: LookedUp, ownerKey?: string): Promise<Witness[]> {
  const { dataHash } = subject;
  const witnesses = await findListedOrOwn(target, dataHash);
  if (ownerKey && subject.kind === 'file' && judgeEntries(target.contract, dataHash, witnesses).kind === 'witnessed') {
    rememberWitnessedFile(ownerKey, { dataHash, name: subject.name, size: subject.size }).then(
      () => queryClient.invalidateQueries({ queryKey: ['witnessed-files'] }),
      () => undefined,
    );
  }
  return witnesses;
}

function Answer({ target, subject }: { target: WitnessTarget; subject: LookedUp }): ReactNode {
  const ownerKey = useOwnerKey();
  const { data, error, refetch } = useQuery({
    queryKey: ['witnesses', target.contract, 'looked-up', subject],
    queryFn: () => findAndName(target, subject, ownerKey),
    // An answer from an earlier pick must not stand in for this one.
    gcTime: 0,
    staleTime: 0,
  });
  if (error) return <WitnessRouteFailure target={target} error={error} retry={refetch} whenAbsent={NO_LOOKUP} />;
  if (!data) return <Loading />;
  if (data.length === 0) {
    return (
      <output>
        <Notice tone="warn" title="No witness found">
          Your organisation has no witness of this exact content.{' '}
          {lookalikeAdvice(subject) ??
            'Saving or converting a file is enough to change it. For a file in a sealed folder, check it with the seal.'}
        </Notice>
      </output>
    );
  }
  return (
    <PagedList entries={withoutAbandonedAttempts(data)}>
      {(witness) => <ListedWitness key={witness.id} contract={target.contract} witness={witness} />}
    </PagedList>
  );
}

export function LookUpCard({ target, lookUp }: { target: WitnessTarget; lookUp: LatestResult<LookedUp> }): ReactNode {
  const { value: subject, error, status, clear } = lookUp;
  if (error) return <Failure error={error} />;
  if (!subject) return status && <Card title="Look-up">{status}</Card>;
  const closeButton = (
    <Button variant="link" onClick={clear}>
      Close
    </Button>
  );
  return (
    <Card title="Look-up" aside={closeButton}>
      {subject.kind === 'file' ? (
        <strong>
          <FileName>{subject.name}</FileName>
        </strong>
      ) : (
        <Stack tight>
          <code translate="no">{subject.dataHash}</code>
          <Muted>{NO_FILE_READ}</Muted>
        </Stack>
      )}
      <Answer target={target} subject={subject} />
    </Card>
  );
}
