import { useEffectEvent, useLayoutEffect, type ReactNode } from 'react';
import { ApiError, isUnsupported } from '../../api/errors.ts';
import { checkEvidence } from '../../witnessing/verdicts/check-evidence.ts';
import type { Evidence } from '../../witnessing/receipts/evidence.ts';
import type { Report } from '../../witnessing/verdicts/report.ts';
import type { Subject } from '../../witnessing/verdicts/subject.ts';
import type { VerifyOptions } from '../../witnessing/verdicts/verdict.ts';
import { Button } from '../../ui/button.tsx';
import { Details } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import type { TaskContext } from '../../ui/use-task.tsx';
import { retryReads, senderFor } from '../../witnessing/lookup/retries.ts';
import { ReportView } from './report-view.tsx';
import { useLatestResult } from '../../ui/use-latest-result.ts';
import { VERIFY_IN_BROWSER } from '../../witnessing/verdicts/verify-options.ts';

interface Props {
  evidence: Evidence;
  subject: Subject;
  expectedContract: string | undefined;
}

function runCheck({ evidence, subject, expectedContract }: Props, context: TaskContext): Promise<Report> {
  const isManyReceipts = evidence.kind === 'receipts' && subject.kind === 'folder';
  const onProgress = context.step('Asking Witnium', isManyReceipts ? evidence.receipts.length : undefined);
  const options: VerifyOptions = { ...VERIFY_IN_BROWSER, expectedContract };
  if (isManyReceipts) {
    // Thousands of requests must respect the server's rate limit, outlast a brief outage, and stop on Cancel.
    const send = retryReads(senderFor(context), context.signal);
    options.getWitness = (contract, id) => send(() => VERIFY_IN_BROWSER.getWitness(contract, id));
  }
  return checkEvidence(evidence, subject, options, onProgress);
}

/** Each answer is asked for afresh, so that an earlier pass never stands in for a server that is silent now. */
export function Answer(props: Props): ReactNode {
  const { evidence, subject, expectedContract } = props;
  const { value: report, error, wasCancelled, start, status } = useLatestResult<Report>();

  function check(): void {
    start((context) => runCheck(props, context));
  }
  const onNewInput = useEffectEvent(check);
  // A layout effect runs before the browser paints, so the previous report is never seen beside a new input.
  useLayoutEffect(() => onNewInput(), [evidence, subject, expectedContract]);

  const tryAgain = <Button onClick={check}>Try again</Button>;
  if (error) {
    return (
      <Notice tone="bad" title={`The ${subject.kind} could not be checked`} action={tryAgain}>
        {isUnsupported(error)
          ? 'This Witnium server does not offer the public check in a form that this page can use.'
          : error.message}{' '}
        That says nothing about the {subject.kind}, for or against.
        {error instanceof ApiError && error.details && <Details>{error.details}</Details>}
      </Notice>
    );
  }
  if (wasCancelled) {
    return (
      <Notice tone="info" action={tryAgain}>
        The check was cancelled.
      </Notice>
    );
  }
  return report ? <ReportView report={report} subject={subject} /> : status;
}
