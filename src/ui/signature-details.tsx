import type { ReactNode } from 'react';
import { Details, Muted } from './layout.tsx';
import { Exact } from './text.tsx';

interface Signed {
  dataHash: string;
  signerPublicKey: string;
  payload: string;
  signature?: string | null;
}

/** All that an expert needs in order to verify a witness with tools of their own. */
export function SignatureDetails({ witness }: { witness: Signed }): ReactNode {
  const values = {
    'Fingerprint (SHA-256)': witness.dataHash,
    'Signing key': witness.signerPublicKey,
    'Signed text': witness.payload,
    Signature: witness.signature ?? 'None',
  };
  return (
    <Details summary="Fingerprint and signature">
      {Object.entries(values).map(([name, value]) => (
        <div key={name}>
          <Muted>{name}</Muted>
          <Exact>{value}</Exact>
        </div>
      ))}
    </Details>
  );
}
