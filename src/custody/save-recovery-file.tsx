import { Download, Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { readRecordSource } from '../recovery/read-record-source.ts';
import { backupFileName } from '../recovery/file-name.ts';
import { recordIn } from '../recovery/recovery-file.ts';
import { announceChange } from '../lib/news.ts';
import { Button, type Variant } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { download } from '../ui/download.ts';
import { FileReaderField } from '../ui/file-reader-field.tsx';
import { Row } from '../ui/layout.tsx';
import { PrintButton } from '../ui/print-button.tsx';
import type { TaskContext } from '../ui/use-task.tsx';
import { recoveryFileText, sameVault, type VaultRecord } from '../vault/format.ts';
import { deleteLegacyKeyIfBackedUp } from '../vault/secrets.ts';
import { findEntry, proveBackup, storeRestored } from '../vault/storage.ts';
import { RecoverySheet } from './recovery-sheet.tsx';

interface Props {
  record: VaultRecord;
  onProved?: () => void;
}

/** A download can fail silently, so a recovery file or full backup counts as saved only once it has been picked again. */
export function CheckSavedFile({ record, onProved }: Props): ReactNode {
  async function checkSavedFile(file: File, context: TaskContext): Promise<void> {
    const { ownerPublicKey, account } = record;
    const source = await readRecordSource(file, context);
    const picked = await recordIn(source);
    if (source.from === 'picture') {
      throw new Error(
        'This can be read, but a picture or PDF does not show that the file was saved. Pick the downloaded file. To try a picture or PDF, use “Test my backup” under Backup.',
      );
    }
    // The browser may have cleared its storage since this page was drawn, and the file is then the only copy.
    if (sameVault(picked.record, record) && !(await findEntry(ownerPublicKey))) await storeRestored(record, null, true);
    await proveBackup(ownerPublicKey, picked.record);
    await deleteLegacyKeyIfBackedUp({ ownerPublicKey, address: account?.contractAddress ?? '' });
    await announceChange();
    onProved?.();
  }

  return (
    <FileReaderField
      label="Then pick the saved file"
      hint="This checks that your download was really saved. It is not uploaded."
      pastable
      read={checkSavedFile}
    />
  );
}

export function RecoveryFileButtons({ record, variant }: { record: VaultRecord; variant?: Variant }): ReactNode {
  const text = recoveryFileText(record);
  return (
    <Row>
      <Button variant={variant} onClick={() => download(`${backupFileName('recovery', record)}.json`, text)}>
        <Download />
        Download recovery file
      </Button>
      <CopyButton text={text} what="recovery file as text" isWhatShown />
      <PrintButton
        documentTitle={backupFileName('recovery-sheet', record)}
        label={
          <>
            <Printer />
            Print sheet
          </>
        }
      >
        <RecoverySheet record={record} />
      </PrintButton>
    </Row>
  );
}

export function SaveRecoveryFile({ record, onProved }: Props): ReactNode {
  return (
    <>
      <RecoveryFileButtons record={record} variant="primary" />
      <CheckSavedFile record={record} onProved={onProved} />
    </>
  );
}
