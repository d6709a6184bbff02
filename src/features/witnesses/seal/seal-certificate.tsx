import type { ReactNode } from 'react';
import type { Witness } from '../../../api/shapes.ts';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { CertificateSheet } from '../witness/certificate-sheet.tsx';
import { WhatWasWitnessed } from '../witness/what-was-witnessed.tsx';

interface Props {
  contract: string;
  witness: Witness;
  /** The seal's label, with the folder's name and file count. */
  seal: WitnessedFile;
  orgName: string | undefined;
}

export function SealCertificate({ seal, ...props }: Props): ReactNode {
  return (
    <CertificateSheet
      {...props}
      title="Certificate of a sealed folder"
      statement="A list of this folder’s files, with the name and fingerprint of each, was witnessed by Witnium"
      fingerprintName="List’s fingerprint (SHA-256)"
      howToCheck="Choose your copy of the folder. With the seal’s zip, the check also says which files differ."
      limits="A seal covers these files under these names, and leaves out system files and links. It does not prove who made the files, or that what they say is true."
    >
      <WhatWasWitnessed file={seal} />
    </CertificateSheet>
  );
}
