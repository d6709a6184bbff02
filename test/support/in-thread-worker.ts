import type { JobReply, JobRequest } from '../../src/readers/worker/messages.ts';

/** Stands in for the parser worker where there is no browser. It runs the real jobs, and clones their replies. */
export class InThreadWorker extends EventTarget {
  #ended = false;

  postMessage(request: JobRequest) {
    const reply = (data: JobReply) => {
      if (!this.#ended) this.dispatchEvent(Object.assign(new Event('message'), { data: structuredClone(data) }));
    };
    void Promise.all([
      import('../../src/readers/worker/serve-jobs.ts'),
      import('../../src/readers/worker/jobs.ts'),
    ]).then(([{ answerJob }, { JOBS }]) => answerJob(JOBS, request, reply));
  }

  terminate() {
    this.#ended = true;
  }
}
