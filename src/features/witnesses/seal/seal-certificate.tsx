import type { ReactNode } from 'react';
import type { Witness } from '../../../api/shapes.ts';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { count } from '../../../lib/count.ts';
import { Fact } from '../../../ui/layout.tsx';
import { QrCode } from '../../../ui/qr-code.tsx';
import { Name } from '../../../ui/text.tsx';
import { checkLink } from '../../../witnessing/receipts/check-link.ts';
import { CertificateFacts } from '../witness/certificate-facts.tsx';
import { PrintedLink } from '../witness/printed-link.tsx';
import { formatInstant, formatSize } from '../../../witnessing/words.ts';

interface Props {
  contract: string;
  witness: Witness;
  /** The seal's label, with the folder's name and file count. */
  seal: WitnessedFile;
  orgName: string | undefined;
}

export function SealCertificate({ contract, witness, seal, orgName }: Props): ReactNode {
  const link = checkLink(contract, witness.id);
  const codes = {
    Contract: contract,
    'Fingerprint of the list (SHA-256)': witness.dataHash,
    'Signing key': witness.signerPublicKey,
  };
  return (
    <>
      <h1>Certificate of a sealed folder</h1>
      <p>
        A list of this folder’s files, with the name and fingerprint of each, was witnessed on WitniumChain on{' '}
        {formatInstant(witness.createdAt)}.
      </p>
      <CertificateFacts orgName={orgName} codes={codes}>
        <Fact name="Folder">
          <Name>{seal.name}</Name> ({count(seal.sealedFiles ?? 0, 'file')}, {formatSize(seal.size)})
        </Fact>
      </CertificateFacts>
      <h2>Check it yourself</h2>
      <p>
        Anyone can print a page like this, so do not take its word. Open the link, make sure that the address is
        Witnium’s, and choose your copy of the folder. You need no account, and the files stay on your device. With the
        seal’s zip file, the check also says which files differ.
      </p>
      <QrCode text={link} label="The link to check this seal" width="45mm" />
      <PrintedLink url={link} />
      <p>
        A seal shows that exactly these files existed under these names by that time. It leaves out system files and
        links. It does not prove who made the files, or that what they say is true. The names on this page are not part
        of the witness.
      </p>
    </>
  );
}
