import type { ReactNode } from 'react';
import type { SealList } from '../../../witnessing/seals/seal-list.ts';
import { useAccount } from '../../../session/session.ts';
import { count } from '../../../lib/count.ts';
import { Muted } from '../../../ui/layout.tsx';
import { PrintButton } from '../../../ui/print-button.tsx';
import { allWitnessed } from '../../../witnessing/batch/job-state.ts';
import type { FileWithWitness } from '../../../witnessing/batch/job.ts';
import type { JobStatus } from '../../../witnessing/batch/job-runner.ts';
import { sealZip } from '../../../witnessing/seals/seal-zip.ts';
import { ZipDownload } from '../batch/zip-download.tsx';
import { checkPageUrl } from '../../../witnessing/receipts/check-link.ts';
import { SealCertificate } from './seal-certificate.tsx';

/** Keeps only characters that every file system takes in a name. */
function zipName(folder: string): string {
  const plain = folder.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '_');
  return `seal-${Array.from(plain).slice(0, 50).join('')}.zip`;
}

interface Props {
  contract: string;
  list: SealList;
  /** The seal's label, with the witness of its list. */
  sealed: FileWithWitness;
  /** The job of witnessing the folder's files one by one, which knows their own receipts. */
  witnessing: JobStatus;
}

export function SealDownload({ contract, list, sealed, witnessing }: Props): ReactNode {
  const { orgName } = useAccount();
  const { witness } = sealed;
  const witnessedFiles = allWitnessed(witnessing.groups);
  const coverage = witnessing.earlier?.coverage;
  const mayLackReceipts = coverage !== 'complete' && witnessedFiles.length > 0;
  return (
    <>
      <Muted>
        Hand over the seal together with the folder. It shows its reader every file’s name.
        {witnessedFiles.length > 0 &&
          ` It also holds the receipts of ${count(witnessedFiles.length, 'witnessed file')}.`}
        {mayLackReceipts && ' Others may have receipts that it lacks.'}
      </Muted>
      <ZipDownload
        contract={contract}
        sample={witness}
        label="Download seal"
        fileName={zipName(sealed.name)}
        makeZip={() => sealZip({ contract, list, witness, witnessedFiles, checkPage: checkPageUrl() })}
        variant="primary"
        autoFocus
        certificate={
          <PrintButton label="Print certificate" documentTitle={`seal-certificate-${witness.dataHash.slice(0, 12)}`}>
            <SealCertificate contract={contract} witness={witness} seal={sealed} orgName={orgName} />
          </PrintButton>
        }
      />
    </>
  );
}
