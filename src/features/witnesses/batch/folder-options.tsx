import type { ReactNode } from 'react';
import { Button } from '../../../ui/button.tsx';
import { Muted, Row, Stack } from '../../../ui/layout.tsx';
import styles from './folder-options.module.css';

interface Props {
  /** Absent where no file needs a witness. */
  witnessButton: ReactNode;
  witnessCount: number;
  /** False while some of the files may turn out to be witnessed already. */
  countIsFinal: boolean;
  /** Absent once the folder is sealed. */
  onSeal: (() => void) | undefined;
  disabled: boolean;
}

/** The two things that can be done with a folder, each with what it gives and costs. */
export function FolderOptions({ witnessButton, witnessCount, countIsFinal, onSeal, disabled }: Props): ReactNode {
  if (!witnessButton && !onSeal) return null;
  const witnesses = witnessCount === 1 ? 'one witness' : `${countIsFinal ? '' : 'up to '}${witnessCount} witnesses`;
  return (
    <div className={styles.options}>
      {witnessButton && (
        <Stack tight>
          <Row>{witnessButton}</Row>
          <Muted>Makes {witnesses}, so that each file has its own receipt and can be handed over alone.</Muted>
        </Stack>
      )}
      {onSeal && (
        <Stack tight>
          <Row>
            <Button disabled={disabled} onClick={onSeal}>
              Seal folder
            </Button>
          </Row>
          <Muted>
            Makes one witness, which shows later that no file was changed, added or left out. A seal shows its reader
            every file’s name.
          </Muted>
        </Stack>
      )}
    </div>
  );
}
