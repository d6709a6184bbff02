import { useEffectEvent, useLayoutEffect, type ReactNode } from 'react';
import { ApiError, isUnsupported } from '../../api/errors.ts';
import { Button } from '../../ui/button.tsx';
import { Details, Row } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { useLatestResult } from '../../ui/use-latest-result.ts';
import type { Evidence } from '../../witnessing/receipts/evidence.ts';
import { plainReport, type Report } from '../../witnessing/verdicts/report.ts';
import { runCheck, type Chosen } from './run-check.ts';
import { Verdict } from './verdict.tsx';

interface Question {
  evidence: Evidence | undefined;
  chosen: Chosen | undefined;
  expectedContract: string | undefined;
}

function reportOfFailure(error: Error, { kind }: Chosen): Report {
  const reason = isUnsupported(error) ? 'Witnium does not offer the public check here.' : error.message;
  const text = `${reason} That says nothing about the ${kind}, for or against.`;
  return plainReport('unchecked', `The ${kind} could not be checked`, text);
}

/** Each answer is asked for afresh, so that an earlier pass never stands in for a changed file or a silent server. */
export function useAnswer({ evidence, chosen, expectedContract }: Question): {
  verdict?: ReactNode;
  status?: ReactNode;
} {
  const { value, error, wasCancelled, start, clear, status } = useLatestResult<Report>();

  function check(): void {
    if (evidence && chosen) start((context) => runCheck(evidence, chosen, expectedContract, context));
    else clear();
  }
  const onNewQuestion = useEffectEvent(check);
  // A layout effect runs before the browser paints, so the previous report is never seen beside a new input.
  useLayoutEffect(() => onNewQuestion(), [evidence, chosen, expectedContract]);

  if (!evidence || !chosen) return {};
  const tryAgain = <Button onClick={check}>Try again</Button>;
  if (wasCancelled) {
    return {
      status: (
        <Notice tone="info" action={tryAgain}>
          The check was cancelled.
        </Notice>
      ),
    };
  }
  const report = error ? reportOfFailure(error, chosen) : value;
  if (!report) return { status };
  return {
    verdict: (
      <Verdict report={report} chosen={chosen} isContractExpected={expectedContract !== undefined}>
        {error instanceof ApiError && error.details && <Details>{error.details}</Details>}
        {error && <Row>{tryAgain}</Row>}
      </Verdict>
    ),
  };
}
