// The words of the unlock dialog, which is also the confirmation.
import type { ReactNode } from 'react';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { count } from '../../../lib/count.ts';
import { Details } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Exact, Name } from '../../../ui/text.tsx';
import { formatSize, totalSize } from '../../../witnessing/words.ts';
import { FileList } from './file-list.tsx';
import type { Job } from '../../../witnessing/batch/job.ts';

export function unlockTitle(kind: Job['kind'], fileCount: number): string {
  if (kind === 'seal') return 'Seal this folder?';
  if (kind === 'fingerprint') return 'Witness this fingerprint?';
  return fileCount === 1 ? 'Witness this file?' : `Witness ${fileCount} files?`;
}

const CANNOT_BE_UNDONE = 'This dashboard cannot take a witness back.';
const ONLY_FINGERPRINTS = `Only fingerprints are sent: files and their names stay here. ${CANNOT_BE_UNDONE}`;

function Subject({ kind, files }: Pick<Job, 'kind' | 'files'>): ReactNode {
  const [first] = files;
  if (!first || files.length > 1) {
    return (
      <>
        <p>
          Your signing key will sign a witness for each of {files.length} files ({totalSize(files)} in all).{' '}
          {ONLY_FINGERPRINTS}
        </p>
        <FileList summary="Show the files" files={files} noteOn={({ size }) => formatSize(size)} />
      </>
    );
  }
  if (kind === 'fingerprint') {
    return (
      <>
        <p>Your signing key will sign a witness for this pasted fingerprint. No file was read. {CANNOT_BE_UNDONE}</p>
        <Exact>{first.dataHash}</Exact>
      </>
    );
  }
  const subject =
    kind === 'seal' ? `one witness for the list of ${count(first.sealedFiles ?? 0, 'file')} in` : 'a witness for';
  return (
    <>
      <p>
        Your signing key will sign {subject} “<Name>{first.name}</Name>” ({formatSize(first.size)}). {ONLY_FINGERPRINTS}
      </p>
      <Details>
        <Exact>{first.dataHash}</Exact>
      </Details>
    </>
  );
}

interface Props {
  kind: Job['kind'];
  files: WitnessedFile[];
  risksSecondWitness: boolean;
}

export function WhatIsSigned({ kind, files, risksSecondWitness }: Props): ReactNode {
  return (
    <>
      <Subject kind={kind} files={files} />
      {risksSecondWitness && (
        <Notice tone="warn">
          Witnium did not show what is witnessed already. Anything that is will get a second witness, so credits may be
          spent twice.
        </Notice>
      )}
    </>
  );
}
