import type { JobReply } from '../../src/readers/worker/messages.ts';
import { answerJob, type Job } from '../../src/readers/worker/serve-job.ts';

/** The job that each folder's parser worker serves. */
const JOBS: Record<string, () => Promise<Job>> = {
  history: async () => (await import('../../src/history/read-history.ts')).readHistory,
  search: async () => (await import('../../src/recovery/search/search-file.ts')).searchFile,
  receipts: async () => (await import('../../src/witnessing/receipts/read-evidence.ts')).readEvidence,
};

/** Stands in for a parser worker where there is no browser. It runs the real job, and clones its replies. */
export class InThreadWorker extends EventTarget {
  #ended = false;
  #loadJob: () => Promise<Job>;

  constructor(url: string) {
    super();
    this.#loadJob = JOBS[/(\w+)\/parser-worker/.exec(url)![1]];
  }

  postMessage(input: unknown) {
    const reply = (data: JobReply) => {
      if (!this.#ended) this.dispatchEvent(Object.assign(new Event('message'), { data: structuredClone(data) }));
    };
    void this.#loadJob().then((job) => answerJob(job, input, reply));
  }

  terminate() {
    this.#ended = true;
  }
}
