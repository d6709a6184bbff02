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

export function ReceiptsDownload({
  contract,
  files,
  ...look
}: ButtonLook & { contract: string; files: FileWithWitness[] }): ReactNode {
  const [first] = files;
  if (!first) return null;

  async function makeZip(): Promise<Blob> {
    const { receiptsZip } = await import('../../../witnessing/receipts/receipts-zip.ts');
    const copies = files.flatMap(({ otherNames = [], dataHash, size }) =>
      otherNames.map((name) => ({ name, dataHash, size })),
    );
    return receiptsZip(contract, files, copies, checkPageUrl());
  }
  return (
    <ZipDownload
      {...look}
      contract={contract}
      sample={first.witness}
      label="Download all receipts"
      fileName="witnium-receipts.zip"
      makeZip={makeZip}
    />
  );
}
