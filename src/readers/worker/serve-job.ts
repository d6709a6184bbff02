// The worker's side of a job. Each folder that parses in a worker has an entry file that calls `serveJob`. Nothing below
// such a file may use import(), because the worker's policy lets it load no further script.
import { toSentError, type JobReply, type ReportProgress } from './messages.ts';

/** It takes one input. Both that and the result must be structured-cloneable. */
export type Job = (input: never, reportProgress: ReportProgress) => unknown;

export async function answerJob(job: Job, input: unknown, reply: (reply: JobReply) => void): Promise<void> {
  const reportProgress: ReportProgress = (count, partialResult) => reply({ type: 'progress', count, partialResult });
  // This first report tells the page that the worker has loaded.
  reportProgress();
  try {
    // `inWorker` has checked the input's type against the same job.
    reply({ type: 'result', result: await job(input as never, reportProgress) });
  } catch (error) {
    reply({ type: 'failure', error: toSentError(error) });
  }
}

export function serveJob(job: Job): void {
  self.addEventListener('message', ({ data }: MessageEvent<unknown>) => {
    void answerJob(job, data, (reply) => self.postMessage(reply));
  });
}
