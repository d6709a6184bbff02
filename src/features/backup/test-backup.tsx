import { useState, type ReactNode } from 'react';
import { client } from '../../api/client.ts';
import { supportsFeature, type Account } from '../../api/shapes.ts';
import { keyState } from '../../contract/key-state.ts';
import { OpenRecordForm, type Opened } from '../../custody/open-record-form.tsx';
import type { RecoveryFile } from '../../recovery/recovery-file.ts';
import { useAccountIfAny } from '../../session/session.ts';
import { ifInTime } from '../../lib/wait.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Row } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { isKit, sameVault, teamIdentity, VaultError, type VaultRecord } from '../../vault/format.ts';

const ACCOUNT_TIMEOUT_MS = 3000;

function comparedWithContract(record: VaultRecord, account: Account = {}): string {
  const state = supportsFeature(account, 'keyList') ? keyState(account, record.signingPublicKey) : undefined;
  if (account.ownerPublicKey !== record.ownerPublicKey) {
    return state === 'active'
      ? 'It opened, and your contract lists its signing key. Its owner key could not be compared with the contract’s.'
      : 'It opened. It could not be compared with the contract: you are not signed in to that organisation, or the server did not say.';
  }
  const holdsOwnerKey = 'It opened, and it holds the key that controls your contract.';
  if (state === 'active') return holdsOwnerKey;
  if (state === undefined) return `${holdsOwnerKey} Its signing key could not be compared.`;
  return `${holdsOwnerKey} Its signing key is not active, so after a restore you would make a new one under Keys.`;
}

function comparedWithStored({ version, record }: RecoveryFile, stored: VaultRecord | undefined): string {
  if (version === 1) return 'It is not encrypted: anyone who finds it has your keys.';
  if (!stored) return '';
  if (isKit(record)) {
    return teamIdentity(stored) === teamIdentity(record)
      ? 'These are your present kits.'
      : 'These kits are not the ones that this browser lists under Team recovery, yet they open your keys.';
  }
  return sameVault(stored, record)
    ? ''
    : 'It is out of date: this browser’s keys, passkeys, codes or kits differ from it.';
}

/** Opens a file as a restore would, and compares it with the contract if it can. It stores nothing. */
export function TestBackup({ stored, onClose }: { stored: VaultRecord | undefined; onClose: () => void }): ReactNode {
  const account = useAccountIfAny();
  const [findings, setFindings] = useState<string>();

  async function check({ record: { ownerPublicKey } }: RecoveryFile): Promise<void> {
    const expected = stored?.ownerPublicKey ?? account?.ownerPublicKey ?? ownerPublicKey;
    if (ownerPublicKey !== expected) throw new VaultError('other-organisation');
  }

  async function compare({ file, names }: Opened): Promise<void> {
    const contract = account ? await ifInTime(client.getAccount(), ACCOUNT_TIMEOUT_MS) : undefined;
    setFindings(
      `Tested: ${names.join(', ')}. ${comparedWithContract(file.record, contract)} ${comparedWithStored(file, stored)}`,
    );
  }

  return (
    <Dialog title="Test my backup" onClose={onClose}>
      <OpenRecordForm submit="Test" strict check={check} onOpened={compare} onChange={() => setFindings(undefined)} />
      {findings && (
        <div ref={(shown) => shown?.scrollIntoView({ block: 'nearest' })}>
          <Notice tone="good" title="This backup works">
            {findings} Nothing was changed.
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
