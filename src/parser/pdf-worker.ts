// PDFs have a worker of their own, so that reading any other file does not load the large PDF library.
import { searchPdf } from '../recovery/pdf/search-pdf.ts';
import { serveJobs } from './serve-jobs.ts';

export const PDF_JOBS = { pdf: searchPdf };

serveJobs(PDF_JOBS);
