import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { storeBatchReport } from '../../../history/witnessed-files.ts';
import { count } from '../../../lib/count.ts';
import { Button } from '../../../ui/button.tsx';
import { Card, Row } from '../../../ui/layout.tsx';
import { Failure } from '../../../ui/notice.tsx';
import { FileName } from '../../../ui/file-name.tsx';
import { useAction } from '../../../ui/use-action.ts';
import { readBatchReport, type BatchReport } from '../../../witnessing/batch/batch-report.ts';
import { ReceiptsDownload } from './zip-download.tsx';

function WhatFinished({ report: { kind, total, witnessed } }: { report: BatchReport }): ReactNode {
  const [first] = witnessed;
  if (kind === 'seal') {
    if (!first) return 'The seal was not finished. Choose the same folder again to finish it.';
    return (
      <>
        The folder “<FileName>{first.name}</FileName>” was sealed. To download its seal, choose it again and press “Seal
        folder”. That makes no second witness, as long as the folder is unchanged.
      </>
    );
  }
  const progressText = `${witnessed.length} of ${count(total, kind === 'files' ? 'file' : 'fingerprint')} witnessed.`;
  return witnessed.length < total ? `${progressText} Choose the same again to finish the rest.` : progressText;
}

/** Says what a batch had done when the session ended, until the admin dismisses it. */
export function SessionEnded({ ownerKey, contract }: { ownerKey: string; contract: string }): ReactNode {
  const { data: report, refetch } = useQuery({
    queryKey: ['batch-report', ownerKey, contract],
    queryFn: () => readBatchReport(ownerKey, contract),
    refetchOnWindowFocus: false,
  });
  const dismiss = useAction(async () => {
    await storeBatchReport(ownerKey, undefined);
    await refetch();
  });
  if (!report) return null;
  return (
    <Card title="Before your session ended">
      <output>
        <WhatFinished report={report} />
      </output>
      {report.kind !== 'seal' && (
        <ReceiptsDownload
          contract={contract}
          files={report.witnessed}
          missing={report.total - report.witnessed.length}
        />
      )}
      <Failure error={dismiss.error} />
      <Row>
        <Button variant="link" onClick={() => dismiss.run()}>
          Dismiss
        </Button>
      </Row>
    </Card>
  );
}
