import type { ReactNode } from 'react';
import { useInventory } from '../../../contract/key-inventory.ts';
import { useAccount } from '../../../session/session.ts';
import { SelectFilter } from '../../../ui/filters.tsx';

interface Props {
  signer: string | undefined;
  onChange: (signer: string | undefined) => void;
}

export function SignerFilter({ signer, onChange }: Props): ReactNode {
  const { signerOf } = useInventory();
  const keys = new Set(useAccount().signingKeys?.map(({ publicKey }) => publicKey));
  if (signer) keys.add(signer);

  return (
    <SelectFilter label="Signed by" value={signer ?? ''} onChange={(value) => onChange(value || undefined)}>
      <option value="">All agents and keys</option>
      {[...keys].map((key) => (
        <option key={key} value={key}>
          {signerOf(key).name}
        </option>
      ))}
    </SelectFilter>
  );
}
