import { FilePlus2, FolderLock, Search } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import type { PickedFile } from '../../../lib/picked-files.ts';
import { Button } from '../../../ui/button.tsx';
import { useLatestResult } from '../../../ui/use-latest-result.ts';
import { inheritAttempts } from '../../../witnessing/batch/attempts.ts';
import type { JobName } from '../../../witnessing/batch/batch-store.ts';
import { prepareHashing } from '../../../witnessing/fingerprints/hash-file.ts';
import { readPickedFile } from '../../../witnessing/verdicts/read-subject.ts';
import { BatchCard } from '../batch/batch-card.tsx';
import { ObstacleNotice } from '../batch/obstacle-notice.tsx';
import { useBatch } from '../batch/use-batch.tsx';
import { LookUpCard, type LookedUp } from '../look-up/look-up-card.tsx';
import { DropField } from './drop-field.tsx';
import { FingerprintForm } from './fingerprint-form.tsx';
import styles from './strip.module.css';

/** The fields to witness, seal or look up, and below them what became of the last choice. */
export function Strip({ target }: { target: WitnessTarget }): ReactNode {
  const { batch, isRunning, start, run, clear } = useBatch(target);
  const lookUp = useLatestResult<LookedUp>();
  const [isPasting, setPasting] = useState(false);
  useEffect(() => {
    prepareHashing();
    // If this fails, it is tried again when files are chosen, and the failure is shown then.
    inheritAttempts().catch(() => undefined);
  }, []);

  function choose(meantFor: JobName, listing: Promise<PickedFile[]>, wasDropped: boolean): void {
    setPasting(false);
    lookUp.clear();
    start({ listing, meantFor, wasDropped });
  }

  function lookUpFile(file: File): void {
    if (isPasting) togglePasting();
    lookUp.start(async (context) => ({ ...(await readPickedFile(file, context)), size: file.size }));
  }

  function clearAnswers(): void {
    clear();
    lookUp.clear();
  }

  function togglePasting(): void {
    clearAnswers();
    setPasting(!isPasting);
  }
  return (
    <>
      <div className={styles.strip}>
        <div className={styles.fields}>
          <DropField
            icon={FilePlus2}
            label="File to witness"
            hint="Each file gets its own receipt"
            picks="files"
            disabled={isRunning}
            onChosen={(...chosen) => choose('witnessing', ...chosen)}
          />
          <DropField
            icon={FolderLock}
            label="Folder to seal"
            hint="One witness covers all its files"
            picks="folder"
            disabled={isRunning}
            onChosen={(...chosen) => choose('sealing', ...chosen)}
          />
          <DropField
            icon={Search}
            label="File to look up"
            hint="See who witnessed it, and when"
            picks="files"
            disabled={isRunning}
            onOneFile={lookUpFile}
            // Several files are looked up as a batch, which counts the witnessed ones and offers their receipts.
            onChosen={(...chosen) => choose('witnessing', ...chosen)}
          />
        </div>
        <div className={styles.footer}>
          <p>Click to choose, or drop files or a folder. Files and their names never leave this browser.</p>
          <Button variant="link" aria-expanded={isPasting} disabled={isRunning} onClick={togglePasting}>
            Paste a fingerprint instead
          </Button>
        </div>
      </div>
      {isPasting && (
        <FingerprintForm
          disabled={isRunning}
          onWitness={(dataHash) => run(start({ dataHash }), 'witnessing')}
          onLookUp={(dataHash) => lookUp.start(async () => ({ kind: 'fingerprint', dataHash }))}
          onEdit={clearAnswers}
        />
      )}
      <LookUpCard target={target} lookUp={lookUp} />
      {(batch ?? isPasting) && <ObstacleNotice />}
      {batch && <BatchCard target={target} batch={batch} onRun={(...job) => run(batch, ...job)} onClose={clear} />}
    </>
  );
}
