import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { count } from '../../../lib/count.ts';
import { Button } from '../../../ui/button.tsx';
import { Loading, Notice } from '../../../ui/notice.tsx';
import { FileName } from '../../../ui/file-name.tsx';
import { formatTime } from '../../../ui/text.tsx';
import { judgeEntry } from '../../../witnessing/lookup/finding.ts';
import { WitnessLink } from '../witness-link.tsx';
import { loadWitness } from '../../../witnessing/lookup/load-witness.ts';
import type { FileWithWitness, Job } from '../../../witnessing/batch/job.ts';

interface Props {
  kind: Job['kind'];
  file: FileWithWitness;
}

export function OneWitnessed({
  kind,
  file,
  already,
  autoFocus,
}: Props & { already: boolean; autoFocus?: boolean }): ReactNode {
  const { name, witness, sealedFiles = 0 } = file;
  const quotedName = (
    <>
      “<FileName>{name}</FileName>”
    </>
  );
  return (
    <Notice tone="good">
      {kind === 'files' && <>{quotedName} is witnessed</>}
      {kind === 'fingerprint' && 'This fingerprint is witnessed'}
      {kind === 'seal' && (
        <>
          The folder {quotedName}, with {count(sealedFiles, 'file')}, is sealed
        </>
      )}
      {already && ` already, since ${formatTime(witness.createdAt)}, and needs no second witness`}.{' '}
      {kind === 'fingerprint' && 'No file was read. '}
      <WitnessLink witness={witness} autoFocus={autoFocus}>
        Open the witness
      </WitnessLink>
    </Notice>
  );
}

/** The earlier witness may be known only from this browser's notes, so it is read again before the page speaks of it. */
export function WitnessedEarlier({ target, kind, file }: Props & { target: WitnessTarget }): ReactNode {
  const { witness, dataHash } = file;
  const { data, isPending, refetch } = useQuery({
    queryKey: ['witnesses', target.contract, 'earlier', witness.id],
    queryFn: () => loadWitness(target, witness.id, dataHash),
    gcTime: 0,
    staleTime: 0,
  });
  if (isPending) return <Loading />;
  const isConfirmed = data && judgeEntry(target.contract, dataHash, data.witness).kind === 'witnessed';
  if (isConfirmed) return <OneWitnessed kind={kind} file={{ ...file, witness: data.witness }} already />;
  return (
    <Notice tone="bad" title="Could not check" action={<Button onClick={() => void refetch()}>Try again</Button>}>
      This content was witnessed on {formatTime(witness.createdAt)}, so this browser makes no second one. Witnium does
      not confirm that witness just now.
    </Notice>
  );
}
