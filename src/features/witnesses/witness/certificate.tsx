import type { ReactNode } from 'react';
import type { Witness } from '../../../api/shapes.ts';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { CertificateSheet } from './certificate-sheet.tsx';
import { WhatWasWitnessed } from './what-was-witnessed.tsx';

interface Props {
  contract: string;
  witness: Witness;
  /** Absent where this browser does not know what was witnessed, which may then be a sealed folder too. */
  file: WitnessedFile | undefined;
  orgName: string | undefined;
}

export function Certificate({ file, ...props }: Props): ReactNode {
  return (
    <CertificateSheet
      {...props}
      title="Certificate of witness"
      statement={`The ${file ? 'file' : 'content'} with the fingerprint below was witnessed by Witnium`}
      fingerprintName="Fingerprint (SHA-256)"
      howToCheck={`Choose your copy of the ${file ? 'file' : 'file or folder'}.`}
      limits="It does not prove who made the content, or that what it says is true."
    >
      {file && <WhatWasWitnessed file={file} />}
    </CertificateSheet>
  );
}
