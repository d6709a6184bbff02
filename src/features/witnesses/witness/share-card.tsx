import type { ReactNode } from 'react';
import { isOutage } from '../../../api/errors.ts';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { useAccount } from '../../../session/session.ts';
import { CopyButton } from '../../../ui/copy-button.tsx';
import { Card, Details, Muted, Row } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { PrintButton } from '../../../ui/print-button.tsx';
import type { LoadedWitness } from '../../../witnessing/lookup/load-witness.ts';
import { checkLink } from '../../../witnessing/receipts/check-link.ts';
import { SealCertificate } from '../seal/seal-certificate.tsx';
import { Certificate } from './certificate.tsx';
import { readyMessage } from './ready-message.ts';
import styles from './share-card.module.css';

const TITLE = 'Let someone else check it';

const HOW_TO_SHARE_FILE = 'Send them the file with this message. The link gives away neither the file nor its name.';
const HOW_TO_SHARE_SEAL =
  'Send them the folder with its seal and this message. The link can confirm an unchanged folder, but only the seal shows which files differ. To download the seal again, choose the unchanged folder under Witnesses.';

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
          Witnium does not show this witness to the public, so an outsider cannot check it here.
          <Details>
            {publicRouteError.details ?? `The public witness route answered: ${publicRouteError.message}`}
          </Details>
        </Notice>
      </Card>
    );
  }

  const link = checkLink(contract, witness.id);
  const seal = file?.sealedFiles === undefined ? undefined : file;
  const message = readyMessage({ contract, witness, orgName, isSeal: seal !== undefined });
  return (
    <Card title={TITLE}>
      {publicRouteError && (
        <Notice tone="warn">The public check gave no answer just now, so try this link before you send it.</Notice>
      )}
      <Muted>{seal ? HOW_TO_SHARE_SEAL : HOW_TO_SHARE_FILE}</Muted>
      <blockquote className={styles.message} translate="no">
        {message.map((paragraph) => (
          <p key={paragraph}>{paragraph === link ? <a href={link}>{link}</a> : paragraph}</p>
        ))}
      </blockquote>
      <Row>
        <CopyButton text={message.join('\n\n')} what="message" variant="primary" isWhatShown />
        <CopyButton text={link} what="link" isWhatShown />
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
