import { serveJob } from '../readers/worker/serve-job.ts';
import { readHistory } from './read-history.ts';

serveJob(readHistory);
