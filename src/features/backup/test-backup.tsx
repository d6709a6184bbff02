import { useState, type ReactNode } from 'react';
import { client } from '../../api/client.ts';
import { OpenRecordForm, type Opened } from '../../custody/open-record-form.tsx';
import { checkHistory } from '../../history/import-history.ts';
import { asError } from '../../lib/as-error.ts';
import { announceChange } from '../../lib/news.ts';
import { ifInTime } from '../../lib/wait.ts';
import type { RecoveryFile } from '../../recovery/recovery-file.ts';
import { useAccountIfAny } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Row } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { sameVault, VaultError, type VaultRecord } from '../../vault/format.ts';
import { proveBackup } from '../../vault/storage.ts';
import { testResult, type TestResult } from './test-result.ts';

const ACCOUNT_TIMEOUT_MS = 3000;

/** Opens a file as a restore would, and compares it with the contract if it can. The keys stay as they are. */
export function TestBackup({ stored, onClose }: { stored: VaultRecord | undefined; onClose: () => void }): ReactNode {
  const knownAccount = useAccountIfAny();
  const [result, setResult] = useState<TestResult & { names: string[] }>();

  async function check({ record: { ownerPublicKey } }: RecoveryFile): Promise<void> {
    const expected = stored?.ownerPublicKey ?? knownAccount?.ownerPublicKey ?? ownerPublicKey;
    if (ownerPublicKey !== expected) throw new VaultError('other-organisation');
  }

  async function compare({ file, fromSavedFile, history, names }: Opened): Promise<void> {
    const { record } = file;
    const account = knownAccount ? await ifInTime(client.getAccount(), ACCOUNT_TIMEOUT_MS) : undefined;
    const historyError = history && (await checkHistory(record.ownerPublicKey, history).then(() => undefined, asError));
    if (fromSavedFile && stored && sameVault(stored, record)) {
      await proveBackup(stored.ownerPublicKey, record);
      void announceChange();
    }
    setResult({ ...testResult({ file, stored, account, historyError }), names });
  }

  return (
    <Dialog title="Test my backup" onClose={onClose}>
      <OpenRecordForm submit="Test" strict check={check} onOpened={compare} onChange={() => setResult(undefined)} />
      {result && (
        <div ref={(shown) => shown?.scrollIntoView({ block: 'nearest' })} role={result.passed ? undefined : 'alert'}>
          <Notice tone={result.passed ? 'good' : 'warn'} title={result.headline}>
            {result.findings} Tested: {result.names.join(', ')}.
          </Notice>
        </div>
      )}
      <Row>
        <Button variant="link" onClick={onClose}>
          Close
        </Button>
      </Row>
    </Dialog>
  );
}
