import type { ReactNode } from 'react';
import { isOutage } from '../../../api/errors.ts';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { useAccount } from '../../../session/session.ts';
import { CopyButton } from '../../../ui/copy-button.tsx';
import { Card, Details, Row } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { PrintButton } from '../../../ui/print-button.tsx';
import { checkLink } from '../../../witnessing/receipts/check-link.ts';
import { SealCertificate } from '../seal/seal-certificate.tsx';
import { Certificate } from './certificate.tsx';
import type { LoadedWitness } from '../../../witnessing/lookup/load-witness.ts';

const TITLE = 'Let someone else check it';

const HOW_TO_SHARE_FILE =
  'Send them the file with this link, the receipt or the certificate. They need no account. The link and the receipt give away neither the file nor its name.';
const HOW_TO_SHARE_SEAL =
  'Send them the folder with its seal. To download the seal again, choose the unchanged folder under Witnesses. This link and the certificate can confirm an unchanged folder too, but cannot show which files differ.';

interface Props extends LoadedWitness {
  contract: string;
  file: WitnessedFile | undefined;
}

export function ShareCard({ contract, witness, file, publicRouteError }: Props): ReactNode {
  const { orgName } = useAccount();
  if (publicRouteError && !isOutage(publicRouteError)) {
    return (
      <Card title={TITLE}>
        <Notice tone="info">
          This Witnium server does not show this witness to the public, so an outsider cannot check it here.
          <Details>
            {publicRouteError.details ?? `The public witness route answered: ${publicRouteError.message}`}
          </Details>
        </Notice>
      </Card>
    );
  }

  const link = checkLink(contract, witness.id);
  const seal = file?.sealedFiles === undefined ? undefined : file;
  return (
    <Card title={TITLE}>
      {publicRouteError && (
        <Notice tone="warn">The public check gave no answer just now, so try this link before you send it.</Notice>
      )}
      <p>{seal ? HOW_TO_SHARE_SEAL : HOW_TO_SHARE_FILE}</p>
      <a href={link} translate="no">
        {link}
      </a>
      <Row>
        <CopyButton text={link} what="link" variant="primary" />
        <PrintButton label="Print certificate" documentTitle={`witnium-certificate-${witness.dataHash.slice(0, 12)}`}>
          {seal ? (
            <SealCertificate contract={contract} witness={witness} seal={seal} orgName={orgName} />
          ) : (
            <Certificate contract={contract} witness={witness} file={file} orgName={orgName} />
          )}
        </PrintButton>
      </Row>
    </Card>
  );
}
