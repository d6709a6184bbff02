import type { ReactNode } from 'react';
import type { Witness } from '../../../api/shapes.ts';
import { KeyChip } from '../../../custody/key-chip.tsx';
import { Details, Fact, Facts } from '../../../ui/layout.tsx';
import { Exact } from '../../../ui/text.tsx';

export function SignatureDetails({ witness, summary }: { witness: Witness; summary?: string }): ReactNode {
  return (
    <Details summary={summary}>
      <Facts>
        <Fact name="Fingerprint (SHA-256)">
          <KeyChip value={witness.dataHash} />
        </Fact>
        <Fact name="Signing key">
          <KeyChip value={witness.signerPublicKey} />
        </Fact>
        <Fact name="Signed text">
          <Exact>{witness.payload}</Exact>
        </Fact>
        <Fact name="Signature">
          <Exact>{witness.signature}</Exact>
        </Fact>
      </Facts>
    </Details>
  );
}
