import { useState, type ReactNode } from 'react';
import { serves, type Account } from '../../api/account.ts';
import { client } from '../../api/client.ts';
import { keyState } from '../../contract/key-state.ts';
import { useAccountIfAny } from '../../session/session.ts';
import { ifInTime } from '../../shared/wait.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Row } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { VaultError } from '../../vault/errors.ts';
import { sameVault, type VaultRecord } from '../../vault/record.ts';
import type { RecoveryFile } from '../../vault/recovery-file.ts';
import { OpenRecordForm, type Opened } from './open-record-form.tsx';

function comparedWithContract(record: VaultRecord, account: Account = {}): string {
  const state = serves(account, 'keyList') ? keyState(account, record.signingPublicKey) : undefined;
  if (account.ownerPublicKey !== record.ownerPublicKey) {
    return state === 'active'
      ? 'It opened, and your contract lists its signing key. Its owner key could not be compared with the contract’s.'
      : 'It opened. It could not be compared with the contract, which takes signing in to that organisation on a server that reports it.';
  }
  const caveat = { active: '', revoked: ' Its signing key is not active. The owner key can register a new one.' };
  const aboutSigningKey = state
    ? caveat[state === 'active' ? 'active' : 'revoked']
    : ' Its signing key could not be compared.';
  return `It opened, and it holds this contract’s owner key.${aboutSigningKey}`;
}

/** A rehearsal: it opens a file, compares it with the contract where it can, and writes nothing. */
export function TestBackup({ stored, onClose }: { stored: VaultRecord | undefined; onClose: () => void }): ReactNode {
  const account = useAccountIfAny();
  const [findings, setFindings] = useState<string[]>();

  async function check({ record: { ownerPublicKey } }: RecoveryFile): Promise<void> {
    const expected = stored?.ownerPublicKey ?? account?.ownerPublicKey ?? ownerPublicKey;
    if (ownerPublicKey !== expected) throw new VaultError('other-organisation');
  }

  async function compare({ file, unlocked }: Opened): Promise<void> {
    const record = unlocked?.record ?? file.record;
    const found = [
      comparedWithContract(record, account ? await ifInTime(client.getAccount(), 3000) : undefined),
      file.version === 1 && 'It is not encrypted: anyone who finds it has your keys.',
      file.version === 2 &&
        stored &&
        !sameVault(stored, record) &&
        'It is out of date: this browser’s keys, passkeys or codes differ from it.',
    ];
    setFindings(found.filter((finding) => typeof finding === 'string'));
  }

  return (
    <Dialog title="Test my backup" onClose={onClose}>
      <OpenRecordForm submit="Test" check={check} onOpened={compare} onChange={() => setFindings(undefined)} />
      {findings && (
        <Notice tone="good" title="This backup works">
          {findings.join(' ')} Nothing was changed.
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
