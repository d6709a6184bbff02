// The words of the unlock dialog, which is also the confirmation.
import type { ReactNode } from 'react';
import type { UnlockRequest } from '../../../custody/unlock-dialog.tsx';
import { count } from '../../../lib/count.ts';
import { FileName } from '../../../ui/file-name.tsx';
import { Details } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Exact } from '../../../ui/text.tsx';
import type { ToSign } from '../../../witnessing/batch/job-runner.ts';
import { formatSize, totalSize } from '../../../witnessing/words.ts';
import { FileList } from './file-list.tsx';
import { DotFilesNotice } from './may-be-hidden.tsx';

function actionOf({ kind, files }: ToSign): Pick<UnlockRequest, 'title' | 'action'> {
  if (kind === 'seal') return { title: 'Seal this folder?', action: 'seal' };
  if (kind === 'fingerprint') return { title: 'Witness this fingerprint?', action: 'witness' };
  return { title: files.length === 1 ? 'Witness this file?' : `Witness ${files.length} files?`, action: 'witness' };
}

const CANNOT_BE_UNDONE = 'You cannot take a witness back here.';
const ONLY_FINGERPRINTS = `Only fingerprints are sent: files and their names stay in this browser. ${CANNOT_BE_UNDONE}`;

function Subject({ kind, files }: ToSign): ReactNode {
  const [first] = files;
  if (!first || files.length > 1) {
    return (
      <>
        <p>
          You will sign a witness for each of {files.length} files ({totalSize(files)} in all). {ONLY_FINGERPRINTS}
        </p>
        <FileList summary="Show the files" files={files} noteOn={({ size }) => formatSize(size)} />
      </>
    );
  }
  if (kind === 'fingerprint') {
    return (
      <>
        <p>You will sign a witness for this pasted fingerprint. No file was read. {CANNOT_BE_UNDONE}</p>
        <Exact>{first.dataHash}</Exact>
      </>
    );
  }
  const subject =
    kind === 'seal' ? `one witness for the list of ${count(first.sealedFiles ?? 0, 'file')} in` : 'a witness for';
  return (
    <>
      <p>
        You will sign {subject} “<FileName>{first.name}</FileName>” ({formatSize(first.size)}). {ONLY_FINGERPRINTS}
      </p>
      <Details>
        <Exact>{first.dataHash}</Exact>
      </Details>
    </>
  );
}

function Warning({ kind, risksSecondWitness }: ToSign): ReactNode {
  if (!risksSecondWitness) return kind === 'seal' && <DotFilesNotice />;
  return (
    <Notice tone="warn">
      Witnium did not show what is witnessed already. Anything that is will get a second witness, so credits may be
      spent twice.
    </Notice>
  );
}

export function unlockRequest(toSign: ToSign): Omit<UnlockRequest, 'record'> {
  return {
    ...actionOf(toSign),
    what: (
      <>
        <Subject {...toSign} />
        <Warning {...toSign} />
      </>
    ),
  };
}
