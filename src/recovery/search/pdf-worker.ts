// PDFs have a worker of their own, so that reading any other file does not load the large PDF library.
import { searchPdf } from './search-pdf.ts';
import { isVaultError } from '../../vault/format.ts';
import { serveJob } from '../../readers/worker/serve-job.ts';

serveJob(searchPdf);

// When a PDF exceeds its budget, pdf.js leaves promises of its own unhandled. The job reports that failure already.
self.addEventListener('unhandledrejection', (event) => {
  if (isVaultError(event.reason, 'too-large')) event.preventDefault();
});
