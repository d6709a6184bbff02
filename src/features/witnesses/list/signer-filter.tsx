import type { ReactNode } from 'react';
import { inert } from '../../../lib/inert.ts';
import { useAccount } from '../../../session/session.ts';
import { SelectFilter } from '../../../ui/filters.tsx';
import { fingerprint } from '../../../vault/format.ts';
import { useSignerName } from './queries.ts';

interface Props {
  signer: string | undefined;
  onChange: (signer: string | undefined) => void;
}

export function SignerFilter({ signer, onChange }: Props): ReactNode {
  const signerName = useSignerName();
  const keys = new Set(useAccount().signingKeys?.map(({ publicKey }) => publicKey));
  if (signer) keys.add(signer);

  /** Two keys can have the same name, so each option ends in its key's fingerprint. */
  function optionText(key: string): string {
    const name = signerName(key);
    return name.endsWith(fingerprint(key)) ? name : `${inert(name)} (${fingerprint(key)})`;
  }
  return (
    <SelectFilter label="Signed by" value={signer ?? ''} onChange={(value) => onChange(value || undefined)}>
      <option value="">All agents and keys</option>
      {[...keys].map((key) => (
        <option key={key} value={key}>
          {optionText(key)}
        </option>
      ))}
    </SelectFilter>
  );
}
