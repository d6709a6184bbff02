import { serveJob } from '../../readers/worker/serve-job.ts';
import { readEvidence } from './read-evidence.ts';

serveJob(readEvidence);
