// The one way that the dashboard parses a file from outside: in a worker that has no network and can be ended.
import { startWorker } from '../files/start-worker.ts';
import type { JOBS } from './jobs.ts';
import { runJob, type JobContext } from './run-job.ts';

type Jobs = typeof JOBS;
type Input<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
type Result<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

const LABELS: Record<keyof Jobs, string> = {
  evidence: 'Reading',
};

/** Pass the context of `useTask`, for progress and Cancel. After Cancel, this rejects with the signal's reason. */
export async function parseInWorker<Name extends keyof Jobs>(
  job: Name,
  input: Input<Name>,
  context: JobContext = {},
): Promise<Result<Name>> {
  return (await runJob(() => startWorker('parser'), { job, input }, LABELS[job], context)) as Result<Name>;
}
