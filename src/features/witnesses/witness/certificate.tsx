import type { ReactNode } from 'react';
import type { Witness } from '../../../api/shapes.ts';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { Fact } from '../../../ui/layout.tsx';
import { QrCode } from '../../../ui/qr-code.tsx';
import { Name } from '../../../ui/text.tsx';
import { checkLink } from '../../../witnessing/receipts/check-link.ts';
import { formatInstant, formatSize } from '../../../witnessing/words.ts';
import { CertificateFacts } from './certificate-facts.tsx';
import { PrintedLink } from './printed-link.tsx';

interface Props {
  contract: string;
  witness: Witness;
  file: WitnessedFile | undefined;
  orgName: string | undefined;
}

export function Certificate({ contract, witness, file, orgName }: Props): ReactNode {
  const link = checkLink(contract, witness.id);
  const codes = {
    Contract: contract,
    'Fingerprint (SHA-256)': witness.dataHash,
    'Signing key': witness.signerPublicKey,
  };
  return (
    <>
      <h1>Certificate of witness</h1>
      <p>The file with the fingerprint below was witnessed on WitniumChain on {formatInstant(witness.createdAt)}.</p>
      <CertificateFacts orgName={orgName} codes={codes}>
        {file && (
          <Fact name="File">
            <Name>{file.name}</Name> ({formatSize(file.size)})
          </Fact>
        )}
      </CertificateFacts>
      <h2>Check it yourself</h2>
      <p>
        Anyone can print a page like this, so do not take its word. Scan the code or open the link, make sure that the
        address is Witnium’s, and choose your copy of the file. You need no account, and the file stays on your device.
      </p>
      <QrCode text={link} label="The link to check this witness" width="50mm" />
      <PrintedLink url={link} />
      <p>
        A witness shows that exactly this file existed by that time. It does not prove who made the file, or that what
        it says is true. The names on this page are not part of the witness.
      </p>
    </>
  );
}
