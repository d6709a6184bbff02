// The one way that the dashboard parses a file from outside: in a worker that has no network and can be ended.
import { runJob, type JobContext } from './run-job.ts';
import type { Job } from './serve-job.ts';
import { startWorker } from './start-worker.ts';

/**
 * Makes a function that runs the job of the worker at `scriptUrl`. Pass that function a task's context, for progress under
 * `label` and for Cancel. After Cancel, it rejects with an AbortError.
 */
export function inWorker<Served extends Job>(
  scriptUrl: string,
  label: string,
  overallDeadlineMs?: number,
): (input: Parameters<Served>[0], context?: JobContext) => Promise<Awaited<ReturnType<Served>>> {
  return (input, context = {}) =>
    runJob(() => startWorker(scriptUrl), input, label, context, overallDeadlineMs) as Promise<
      Awaited<ReturnType<Served>>
    >;
}
