// The parser worker of recover.html. It has only the job that finds a record, and so no PDF library.
import { serveJobs } from '../parser/serve-jobs.ts';
import { searchFile } from '../recovery/search-file.ts';

serveJobs({ record: searchFile });
