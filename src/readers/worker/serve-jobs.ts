// The worker's side of a job.
import { toSentError, type JobReply, type JobRequest, type ReportProgress } from './messages.ts';

type JobTable = Record<string, (input: never, reportProgress: ReportProgress) => unknown>;

export async function answerJob(jobs: JobTable, request: JobRequest, reply: (reply: JobReply) => void): Promise<void> {
  const reportProgress: ReportProgress = (count, partialResult) => reply({ type: 'progress', count, partialResult });
  // This first report tells the page that the worker has loaded.
  reportProgress();
  try {
    const job = jobs[request.job];
    if (!job) throw new TypeError(`This worker has no job called ${request.job}.`);
    // `parseInWorker` has checked the input's type against the same table.
    reply({ type: 'result', result: await job(request.input as never, reportProgress) });
  } catch (error) {
    reply({ type: 'failure', error: toSentError(error) });
  }
}

export function serveJobs(jobs: JobTable): void {
  self.addEventListener('message', ({ data }: MessageEvent<JobRequest>) => {
    void answerJob(jobs, data, (reply) => self.postMessage(reply));
  });
}
