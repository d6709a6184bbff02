import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Row, type Children } from '../ui/layout.tsx';
import { Page } from '../ui/page.tsx';
import type { VaultRecord } from '../vault/format.ts';
import { SaveRecoveryFile } from './save-recovery-file.tsx';

/** The step after imported keys got new vault codes. Its children say what to do with the copy that they came from. */
export function FirstBackup({
  record,
  onDone,
  children,
}: Children & { record: VaultRecord; onDone: (proved: boolean) => void }): ReactNode {
  return (
    <Page
      title="Save your new recovery file"
      lead="Your keys are now encrypted in this browser. This file is the copy that your new vault codes open."
    >
      {children}
      <SaveRecoveryFile record={record} onProved={() => onDone(true)} />
      <Row>
        <Button variant="link" onClick={() => onDone(false)}>
          Do this later
        </Button>
      </Row>
    </Page>
  );
}
