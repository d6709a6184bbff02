import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { useAction } from '../../ui/use-action.ts';
import type { VaultRecord } from '../../vault/format.ts';
import { downloadFullBackup } from './full-backup.ts';
import { TestBackup } from './test-backup.tsx';

/** The buttons for the page's header, and what they have to say below it. */
export function useBackupActions(record: VaultRecord | undefined): { buttons: ReactNode; outcome: ReactNode } {
  const [isTesting, setTesting] = useState(false);
  const [lacksOfflinePage, setLacksOfflinePage] = useState(false);
  const save = useAction(async (shown: VaultRecord) => {
    setLacksOfflinePage(!(await downloadFullBackup(shown)).hasOfflinePage);
  });
  const buttons = (
    <>
      <Button onClick={() => setTesting(true)}>Test my backup</Button>
      {record && (
        <Button variant="primary" disabled={save.pending} onClick={() => save.run(record)}>
          <Download />
          Download full backup
        </Button>
      )}
    </>
  );
  const outcome = (
    <>
      <Failure error={save.error}>No full backup was made. You can still download the recovery file below.</Failure>
      {lacksOfflinePage && !save.error && (
        <Notice tone="bad" title="This backup was made without recover.html">
          That page could not be fetched. Your keys and history are in the zip, and Restore takes it as it is.
        </Notice>
      )}
      {isTesting && <TestBackup stored={record} onClose={() => setTesting(false)} />}
    </>
  );
  return { buttons, outcome };
}
