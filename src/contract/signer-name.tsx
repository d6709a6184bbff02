import type { ReactNode } from 'react';
import { AppLink } from '../ui/link.tsx';
import { Subline } from '../ui/table.tsx';
import { Name } from '../ui/text.tsx';
import type { Signer } from './signers.ts';

/** A signer's name, which links to its page if it is an agent. */
export function SignerLink({ signer }: { signer: Signer }): ReactNode {
  const name = <Name>{signer.name}</Name>;
  return signer.kind === 'agent' ? <AppLink to={`/agents/${signer.publicKey}`}>{name}</AppLink> : name;
}

/** For a table cell. Under a label, the agent's own name stays visible. */
export function SignerCell({ signer }: { signer: Signer }): ReactNode {
  return (
    <>
      <SignerLink signer={signer} />
      {signer.label && signer.ownName && (
        <Subline>
          Calls itself “<Name>{signer.ownName}</Name>”
        </Subline>
      )}
    </>
  );
}
