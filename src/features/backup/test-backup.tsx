import { useState, type ReactNode } from 'react';
import { keyState } from '../../contract/key-roles.ts';
import { readContract } from '../../contract/owner-operations.ts';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Row } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { VaultError } from '../../vault/errors.ts';
import { sameVault, type VaultRecord } from '../../vault/record.ts';
import type { RecoveryFile } from '../../vault/recovery-file.ts';
import { OpenRecordForm, type Opened } from './open-record-form.tsx';

/** A rehearsal: it opens a file and compares it with the contract, and writes nothing. */
export function TestBackup({ stored, onClose }: { stored: VaultRecord | undefined; onClose: () => void }): ReactNode {
  const { address, ownerPublicKey } = useAccount().contract;
  const [caveats, setCaveats] = useState<string[]>();

  async function check({ record }: RecoveryFile): Promise<void> {
    if (record.ownerPublicKey !== ownerPublicKey) throw new VaultError('other-organisation');
  }

  async function compare({ file: { record, version } }: Opened): Promise<void> {
    const account = await readContract(address);
    const outOfDate = version === 2 && stored && !sameVault(stored, record);
    const found = [
      version === 1 && 'It is not encrypted: anyone who finds it has your keys.',
      outOfDate && 'It is out of date: this browser’s keys, passkeys or codes differ from it.',
      keyState(account, record.signingPublicKey) !== 'active' &&
        'Its signing key is not active. The owner key can register a new one.',
    ];
    setCaveats(found.filter((caveat) => typeof caveat === 'string'));
  }

  return (
    <Dialog title="Test my backup" onClose={onClose}>
      <OpenRecordForm submit="Test" check={check} onOpened={compare} onChange={() => setCaveats(undefined)} />
      {caveats && (
        <Notice tone="good" title="This backup works">
          It opened, and it holds this contract’s owner key. {caveats.join(' ')} Nothing was changed.
        </Notice>
      )}
      <Row>
        <Button variant="link" onClick={onClose}>
          Close
        </Button>
      </Row>
    </Dialog>
  );
}
