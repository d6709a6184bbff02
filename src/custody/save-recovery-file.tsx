import { Download, Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { backupFileName } from '../recovery/file-name.ts';
import { readRecordSource, recordIn } from '../recovery/recovery-file.ts';
import { announceChange } from '../shared/news.ts';
import { Button } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { download } from '../ui/download.ts';
import { FileField } from '../ui/file-field.tsx';
import { Row } from '../ui/layout.tsx';
import { Loading } from '../ui/notice.tsx';
import { PrintButton } from '../ui/print-button.tsx';
import { useAction } from '../ui/use-action.ts';
import { recoveryFileText, type VaultRecord } from '../vault/format.ts';
import { deleteLegacyKeyIfBackedUp } from '../vault/secrets.ts';
import { proveBackup } from '../vault/storage.ts';
import { RecoverySheet } from './recovery-sheet.tsx';

interface Props {
  record: VaultRecord;
  proved?: boolean;
  onProved?: () => void;
}

/** A download can fail without a sign, so a file counts only once it has been picked again. */
export function SaveRecoveryFile({ record, proved, onProved }: Props): ReactNode {
  const prove = useAction(async (file: File) => {
    const { ownerPublicKey, account } = record;
    const source = await readRecordSource(file);
    const picked = await recordIn(source);
    if (source.from === 'picture') {
      throw new Error(
        'This picture can be read, but it does not show that the file was saved. Pick the downloaded file. To try a picture, use “Test my backup” under Backup.',
      );
    }
    await proveBackup(ownerPublicKey, picked.record);
    await deleteLegacyKeyIfBackedUp({ ownerPublicKey, address: account?.contractAddress ?? '' });
    await announceChange();
    onProved?.();
  });
  const text = recoveryFileText(record);
  return (
    <>
      <Row>
        <Button
          variant={proved ? 'secondary' : 'primary'}
          onClick={() => download(`${backupFileName('recovery', record)}.json`, text)}
        >
          <Download />
          Download recovery file
        </Button>
        <CopyButton text={text} what="the encrypted record" />
        <PrintButton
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
      {!proved && (
        <FileField
          label="Then pick the saved file"
          hint="This checks that it was really saved. It is not uploaded."
          error={prove.error}
          pastable
          onFiles={([file]) => file && prove.run(file)}
        />
      )}
      {prove.pending && <Loading>Reading…</Loading>}
    </>
  );
}
