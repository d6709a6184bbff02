import type { ReactNode } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { Button } from '../../../ui/button.tsx';
import { Card } from '../../../ui/layout.tsx';
import { Failure } from '../../../ui/notice.tsx';
import { TaskProgress } from '../../../ui/task-progress.tsx';
import { useWatched } from '../../../ui/use-watched.ts';
import { countWithoutReceipt } from '../../../witnessing/batch/account-for.ts';
import type { Batch, JobName } from '../../../witnessing/batch/batch-store.ts';
import type { JobStatus } from '../../../witnessing/batch/job-runner.ts';
import { allWitnessed } from '../../../witnessing/batch/job-state.ts';
import { SealDownload } from '../seal/seal-download.tsx';
import { ChoiceButtons, countToWitness } from './choice-buttons.tsx';
import { Ready } from './choice-summary.tsx';
import { FileAccount } from './file-account.tsx';
import { useObstacle } from './obstacle-notice.tsx';
import { Outcome } from './outcome.tsx';
import { UncheckedNotice } from './unchecked-notice.tsx';
import { ReceiptsDownload } from './zip-download.tsx';

interface Props {
  target: WitnessTarget;
  batch: Batch;
  onRun: (name: JobName, acceptsSecondWitness?: boolean) => void;
  onClose: () => void;
}

/** What was chosen, what can be done with it, and how that went. */
export function BatchCard({ target, batch, onRun, onClose }: Props): ReactNode {
  const { isReading, readingProgress, choice, witnessing, sealing, sealList, busyWith, error } = useWatched(batch);
  const disabled = useObstacle() !== null || busyWith !== undefined;
  const { source } = batch;
  const chosen = 'listing' in source ? source : undefined;
  const title = chosen?.meantFor === 'sealing' ? 'Chosen folder' : 'Chosen files';
  if (isReading || !witnessing) {
    if (error) return <Failure error={error} />;
    return (
      readingProgress && (
        <Card title={title}>
          <TaskProgress progress={readingProgress} onCancel={onClose} />
        </Card>
      )
    );
  }

  const isSeveral = choice !== undefined && !choice.isSingleFile;
  const isRunning = witnessing.isRunning || sealing?.isRunning === true;
  const isFinished = countToWitness(witnessing) === 0;
  const [sealed] = sealing && !sealing.isRunning ? allWitnessed(sealing.groups) : [];
  // A folder can be sealed without waiting for the search for earlier witnesses.
  const isLookedUp = witnessing.earlier !== undefined || choice?.folder !== undefined;
  const isUntouched = !isRunning && !witnessing.result && !sealing?.result && !sealed;
  const hasSomethingToDo = choice?.folder !== undefined || !isFinished;

  function jobStatus(name: JobName, status: JobStatus): ReactNode {
    const fileCount = name === 'witnessing' && isSeveral ? choice.fileCount : undefined;
    return (
      <>
        {status.progress && <TaskProgress progress={status.progress} onCancel={() => batch.cancel(name)} />}
        <Outcome target={target} status={status} chosenCount={fileCount} retry={() => onRun(name)} />
        <UncheckedNotice
          status={status}
          disabled={disabled}
          onCheckAgain={() => batch.lookUp(name)}
          onGoOn={() => onRun(name, true)}
        />
      </>
    );
  }
  // A pasted fingerprint has its buttons in the form above.
  if (!choice || !chosen) {
    return (
      <>
        {jobStatus('witnessing', witnessing)}
        <Failure error={error ?? null} />
      </>
    );
  }

  const closeButton = (
    <Button variant="link" disabled={isRunning} onClick={onClose}>
      Close
    </Button>
  );
  return (
    <Card title={title} aside={closeButton}>
      {isLookedUp && isUntouched && hasSomethingToDo && <Ready choice={choice} />}
      {sealing && jobStatus('sealing', sealing)}
      {sealList && sealed && (
        <SealDownload contract={target.contract} list={sealList} sealed={sealed} witnessing={witnessing} />
      )}
      {jobStatus('witnessing', witnessing)}
      {isSeveral && isLookedUp && !witnessing.isRunning && (
        <>
          <FileAccount choice={choice} status={witnessing} onLookUp={() => batch.lookUp('witnessing')} />
          <ReceiptsDownload
            // A new key mounts the button again, so that it takes the focus when the last file is done.
            key={String(isFinished)}
            contract={target.contract}
            files={allWitnessed(witnessing.groups)}
            missing={countWithoutReceipt(choice, witnessing.groups)}
            variant={isFinished && !sealed && chosen.meantFor !== 'sealing' ? 'primary' : 'secondary'}
            autoFocus={isFinished && witnessing.result !== undefined}
          />
        </>
      )}
      <Failure error={error ?? null} />
      <ChoiceButtons
        choice={choice}
        chosen={chosen}
        witnessing={witnessing}
        isSealed={sealed !== undefined}
        disabled={disabled}
        onRun={onRun}
      />
    </Card>
  );
}
