import type { ReactNode } from 'react';
import { Labelled } from '../../ui/form.tsx';
import { inert } from '../../lib/inert.ts';
import { fingerprint } from '../../vault/format.ts';
import type { StoredVault } from '../../vault/storage.ts';

interface Props {
  vaults: StoredVault[];
  chosen: StoredVault | undefined;
  onPick: (ownerPublicKey: string) => void;
}

function nameOf({ record: { account, ownerPublicKey }, notes }: StoredVault): string {
  const name = account?.orgName || notes.signup?.orgName || account?.email || 'Unnamed organisation';
  return `${inert(name, 60)} (${fingerprint(ownerPublicKey)})`;
}

export function VaultPicker({ vaults, chosen, onPick }: Props): ReactNode {
  return (
    <Labelled label="Keys of" hint={vaults.length > 1 && 'This browser holds the keys of more than one organisation.'}>
      {(props) => (
        <select {...props} value={chosen?.record.ownerPublicKey ?? ''} onChange={(event) => onPick(event.target.value)}>
          {!chosen && <option value="">Choose an organisation</option>}
          {vaults.map((vault) => (
            <option key={vault.record.ownerPublicKey} value={vault.record.ownerPublicKey} translate="no">
              {nameOf(vault)}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}
