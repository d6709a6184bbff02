import type { ReactNode } from 'react';
import { Fact, Facts, type Children } from '../../../ui/layout.tsx';
import { Name } from '../../../ui/text.tsx';

interface Props extends Children {
  orgName: string | undefined;
  /** Addresses, fingerprints and keys, by their labels. */
  codes: Record<string, string>;
}

/** The table on a certificate. Its children come first, and say what was witnessed. */
export function CertificateFacts({ orgName, codes, children }: Props): ReactNode {
  return (
    <Facts>
      {children}
      {orgName && (
        <Fact name="Printed by">
          <Name>{orgName}</Name>
        </Fact>
      )}
      {Object.entries(codes).map(([name, code]) => (
        <Fact key={name} name={name}>
          <code translate="no">{code}</code>
        </Fact>
      ))}
    </Facts>
  );
}
