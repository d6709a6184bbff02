import type { ReactNode } from 'react';
import { count } from '../../../lib/count.ts';
import { Button } from '../../../ui/button.tsx';
import { Muted, Row, Stack } from '../../../ui/layout.tsx';
import type { ChosenFiles, JobName } from '../../../witnessing/batch/batch-store.ts';
import type { Choice } from '../../../witnessing/batch/choice.ts';
import type { JobStatus } from '../../../witnessing/batch/job-runner.ts';
import styles from './choice-buttons.module.css';
import { MayBeHidden } from './may-be-hidden.tsx';

interface Props {
  choice: Choice;
  chosen: ChosenFiles;
  witnessing: JobStatus;
  isSealed: boolean;
  disabled: boolean;
  onRun: (name: JobName) => void;
}

/** Where only unchecked files are left, the button is for those, and checks them again. */
export function countToWitness({ groups }: JobStatus): number {
  return groups.toWitness.length || groups.unchecked.length;
}

/** What can still be done with the chosen files. A folder has two ways, so each says what it gives and costs. */
export function ChoiceButtons({ choice, chosen, witnessing, isSealed, disabled, onRun }: Props): ReactNode {
  const toWitness = countToWitness(witnessing);
  const canSeal = choice.folder !== undefined && !isSealed;
  const sealComesFirst = chosen.meantFor === 'sealing';
  if (toWitness === 0 && !canSeal) return null;

  const witnessButton = toWitness > 0 && (
    <Row>
      <Button
        variant={sealComesFirst || isSealed ? 'secondary' : 'primary'}
        disabled={disabled}
        onClick={() => onRun('witnessing')}
      >
        {toWitness === 1 ? 'Witness file' : `Witness ${toWitness} files`}
      </Button>
    </Row>
  );
  if (!choice.hasFolders) return witnessButton;

  const upTo = witnessing.earlier?.coverage === 'complete' ? '' : 'up to ';
  const witnessOption = witnessButton && (
    <Stack key="witness" tight>
      {witnessButton}
      <Muted>
        Makes {toWitness === 1 ? 'one witness' : `${upTo}${toWitness} witnesses`}, so that each file has its own receipt
        and can be handed over alone.
      </Muted>
    </Stack>
  );
  const sealOption = canSeal && (
    <Stack key="seal" tight>
      <Row>
        <Button variant={sealComesFirst ? 'primary' : 'secondary'} disabled={disabled} onClick={() => onRun('sealing')}>
          Seal folder
        </Button>
      </Row>
      <Muted>
        Makes one witness for {count(choice.read.length, 'file')}, which shows later whether any was changed, added or
        removed. A seal shows its reader every file’s name.
      </Muted>
    </Stack>
  );
  return (
    <>
      <div className={styles.options}>{sealComesFirst ? [sealOption, witnessOption] : [witnessOption, sealOption]}</div>
      {!isSealed && <MayBeHidden fileCount={choice.fileCount} wasDropped={chosen.wasDropped} />}
    </>
  );
}
