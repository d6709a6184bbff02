import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Witness } from '../../../api/shapes.ts';
import { tryPublicCheck, type PublicCheckTrial } from '../../../witnessing/verdicts/try-public-check.ts';
import { queryClient } from '../../../lib/query-client.ts';
import { Button, type Variant } from '../../../ui/button.tsx';
import { download } from '../../../ui/download.ts';
import { Row } from '../../../ui/layout.tsx';
import { Failure, Notice } from '../../../ui/notice.tsx';
import { useAction } from '../../../ui/use-action.ts';
import { receiptsZip } from '../../../witnessing/receipts/receipts-zip.ts';
import { checkPageUrl } from '../../../witnessing/receipts/check-link.ts';
import { VERIFY_IN_BROWSER } from '../../../witnessing/verdicts/verify-options.ts';
import type { FileWithWitness } from '../../../witnessing/batch/job.ts';

interface ButtonLook {
  variant?: Variant;
  autoFocus?: boolean;
}

interface Props extends ButtonLook {
  contract: string;
  /** One of the zip's witnesses, which is tried on the public route as an outsider would. */
  sample: Witness;
  label: string;
  fileName: string;
  /** Its code must be loaded with the page: after a deploy, an import() in here would find its file gone. */
  makeZip: () => Promise<Blob>;
  /** Stands beside the button only where the public check works, since a certificate is useless without it. */
  certificate?: ReactNode;
}

function TrialWarning({ trial, retry }: { trial: PublicCheckTrial; retry: () => void }): ReactNode {
  if (trial.result === 'works') return null;
  const title = trial.result === 'fails' ? 'An outsider cannot check this here' : 'Could not try the public check';
  return (
    <output>
      <Notice tone="warn" title={title} action={<Button onClick={retry}>Try the check again</Button>}>
        {trial.reason} You can still download the zip for your own records.
      </Notice>
    </output>
  );
}

/** Hands out a zip only after one of its witnesses has been tried, and warns where an outsider's check would not pass. */
export function ZipDownload({ contract, sample, label, fileName, makeZip, certificate, ...look }: Props): ReactNode {
  const trialQuery = {
    queryKey: ['public-check-trial', contract, sample.id],
    queryFn: () => tryPublicCheck(contract, sample, VERIFY_IN_BROWSER),
  };
  const { data: trial, refetch } = useQuery(trialQuery);
  const saving = useAction(async () => {
    await queryClient.ensureQueryData(trialQuery);
    download(fileName, await makeZip());
  });
  return (
    <>
      {trial && <TrialWarning trial={trial} retry={() => void refetch()} />}
      <Failure error={saving.error} />
      <Row>
        <Button {...look} disabled={saving.pending} onClick={() => saving.run()}>
          {label}
        </Button>
        {trial?.result === 'works' && certificate}
      </Row>
    </>
  );
}

interface ReceiptsProps extends ButtonLook {
  contract: string;
  files: FileWithWitness[];
  /** How many more of the chosen files could have had a receipt. */
  missing: number;
}

export function ReceiptsDownload({ contract, files, missing, ...look }: ReceiptsProps): ReactNode {
  const [first] = files;
  if (!first) return null;
  const copies = files.flatMap(({ otherNames = [], dataHash, size }) =>
    otherNames.map((name) => ({ name, dataHash, size })),
  );
  const covered = files.length + copies.length;
  return (
    <ZipDownload
      {...look}
      contract={contract}
      sample={first.witness}
      label={`Download all receipts${missing > 0 ? ` (${covered} of ${covered + missing})` : ''}`}
      fileName="witnium-receipts.zip"
      makeZip={() => receiptsZip(contract, files, copies, checkPageUrl())}
    />
  );
}
