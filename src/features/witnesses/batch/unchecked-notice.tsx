import type { ReactNode } from 'react';
import { count } from '../../../lib/count.ts';
import { Button } from '../../../ui/button.tsx';
import { Row } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { FileList } from './file-list.tsx';
import type { JobStatus } from '../../../witnessing/batch/job-runner.ts';

interface Props {
  status: JobStatus;
  disabled: boolean;
  onCheckAgain: () => void;
  onGoOn: () => void;
}

/** Leaves it to the admin whether to witness what may have a witness already. */
export function UncheckedNotice({ status, disabled, onCheckAgain, onGoOn }: Props): ReactNode {
  const { job, earlier, groups, isRunning, isSearching } = status;
  const { unchecked } = groups;
  const [first] = unchecked;
  if (!earlier || !first || isRunning || isSearching) return null;
  const reasons = earlier.unchecked;
  const question = {
    files: `${count(unchecked.length, 'file')} ${unchecked.length === 1 ? 'is' : 'are'} witnessed already`,
    fingerprint: 'this fingerprint is witnessed already',
    seal: 'this folder has a seal already',
  }[job.kind];
  return (
    <>
      <Notice tone="bad" title={`Could not check whether ${question}`}>
        {reasons.get(first.dataHash)} If you go on anyway, credits may be spent twice.
      </Notice>
      {job.files.length > 1 && (
        <FileList
          summary="Show what could not be checked"
          files={unchecked}
          noteOn={({ dataHash }) => reasons.get(dataHash)}
        />
      )}
      <Row>
        <Button disabled={disabled} onClick={onCheckAgain}>
          Check again
        </Button>
        <Button disabled={disabled} onClick={onGoOn}>
          {job.kind === 'seal' ? 'Seal anyway' : 'Witness anyway'}
        </Button>
      </Row>
    </>
  );
}
