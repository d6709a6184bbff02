import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { client } from '../../../api/client.ts';
import { witnessState, type Witness } from '../../../api/shapes.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { lookalikeAdvice, NO_FILE_READ } from '../../../witnessing/verdicts/check-evidence.ts';
import type { FileSubject, FingerprintSubject } from '../../../witnessing/verdicts/subject.ts';
import { Card, Muted, Stack } from '../../../ui/layout.tsx';
import { Item, PagedList } from '../../../ui/list.tsx';
import { Loading, Notice } from '../../../ui/notice.tsx';
import { formatTime, Name } from '../../../ui/text.tsx';
import { readAttempts } from '../../../witnessing/batch/attempts.ts';
import { useSignerName } from '../list/queries.ts';
import { findByFingerprint } from '../../../witnessing/lookup/lookup.ts';
import { WitnessRouteFailure } from '../target.tsx';
import { WitnessLink } from '../witness-link.tsx';
import { useWitnessVerdict, Verification, WhatItProves } from '../witness/verification.tsx';
import { CheckedSubject } from '../../check/checked-subject.tsx';
import { useSubjectFields } from '../../check/use-subject-fields.tsx';

const NO_LOOKUP = 'This Witnium server cannot look a file up.';

function ListedWitness({ contract, witness }: { contract: string; witness: Witness }): ReactNode {
  const signerName = useSignerName();
  const verdict = useWitnessVerdict(contract, witness);
  return (
    <Item>
      <Stack>
        <p>
          <WitnessLink witness={witness}>
            {verdict?.kind === 'verified' ? 'Witnessed' : 'Listed'} {formatTime(witness.createdAt)}
          </WitnessLink>{' '}
          by <Name>{signerName(witness.signerPublicKey)}</Name>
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

function LookupResult({
  target,
  subject,
}: {
  target: WitnessTarget;
  subject: FileSubject | FingerprintSubject;
}): ReactNode {
  const { data, error, refetch } = useQuery({
    queryKey: ['witnesses', target.contract, 'of-fingerprint', subject.dataHash],
    queryFn: () => findListedOrOwn(target, subject.dataHash),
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
          Witnium lists no witness of this exact content on your contract.{' '}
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

export function CheckFile({ target }: { target: WitnessTarget }): ReactNode {
  const { fields, subject } = useSubjectFields();
  return (
    <Card title="Check a file" aside={<Link to="/check">Check a receipt</Link>}>
      {fields}
      {subject && subject.kind !== 'folder' && (
        <>
          <CheckedSubject subject={subject} />
          {subject.kind === 'fingerprint' && <Muted>{NO_FILE_READ}</Muted>}
          <LookupResult target={target} subject={subject} />
        </>
      )}
    </Card>
  );
}
