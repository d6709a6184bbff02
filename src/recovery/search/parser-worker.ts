import { serveJob } from '../../readers/worker/serve-job.ts';
import { searchFile } from './search-file.ts';

serveJob(searchFile);
