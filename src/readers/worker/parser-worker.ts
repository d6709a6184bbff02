// Nothing below this file may use import(), because the worker's policy lets it load no further script.
import { JOBS } from './jobs.ts';
import { serveJobs } from './serve-jobs.ts';

serveJobs(JOBS);
