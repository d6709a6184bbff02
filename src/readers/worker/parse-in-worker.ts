// The one way that the dashboard parses a file from outside: in a worker that has no network and can be ended.
import { startWorker } from './start-worker.ts';
import type { JOBS } from './jobs.ts';
import type { PDF_JOBS } from '../../recovery/search/pdf-worker.ts';
import { READING_RECORD_LABEL, RECORD_DEADLINE_MS, runJob, type JobContext } from './run-job.ts';

type Jobs = typeof JOBS & typeof PDF_JOBS;
type Input<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
type Result<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

const LABELS: Record<keyof Jobs, string> = {
  record: READING_RECORD_LABEL,
  pdf: 'Reading the PDF',
  history: 'Checking each signature',
  evidence: 'Reading the receipt',
};

/** Pass the context of `useTask`, for progress and Cancel. After Cancel, this rejects with an AbortError. */
export async function parseInWorker<Name extends keyof Jobs>(
  job: Name,
  input: Input<Name>,
  context: JobContext = {},
): Promise<Result<Name>> {
  const worker = job === 'pdf' ? 'pdf' : 'parser';
  const deadline = job === 'record' || job === 'pdf' ? RECORD_DEADLINE_MS : undefined;
  return (await runJob(() => startWorker(worker), { job, input }, LABELS[job], context, deadline)) as Result<Name>;
}
