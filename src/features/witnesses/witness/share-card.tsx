import type { ReactNode } from 'react';
import { useAccount } from '../../../session/session.ts';
import { CopyButton } from '../../../ui/copy-button.tsx';
import { Card, Details, Row } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { PrintButton } from '../../../ui/print-button.tsx';
import { checkLink } from '../check-link.ts';
import { Certificate, type CertificateProps } from './certificate.tsx';
import type { Loaded } from './load-witness.ts';

export function ShareCard({ notPublic, ...about }: Omit<CertificateProps, 'orgName'> & Loaded): ReactNode {
  const { orgName } = useAccount();
  const link = checkLink(about.contract, about.witness.id);
  return (
    <Card title="Let someone else check it">
      {notPublic ? (
        <Notice tone="info">
          This Witnium server does not show this witness to the public, so an outsider cannot check it here.
          <Details>{notPublic.details ?? `The public witness route answered: ${notPublic.message}`}</Details>
        </Notice>
      ) : (
        <>
          <p>
            Send them the file with this link, the receipt or the certificate. They need no account. The link and the
            receipt give away neither the file nor its name.
          </p>
          <a href={link} translate="no">
            {link}
          </a>
          <Row>
            <CopyButton text={link} what="link" variant="primary" />
            <PrintButton label="Print certificate">
              <Certificate {...about} orgName={orgName} />
            </PrintButton>
          </Row>
        </>
      )}
    </Card>
  );
}
