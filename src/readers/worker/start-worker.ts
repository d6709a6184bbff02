// oxlint-disable import/default -- Vite supplies the default export for this suffix
// oxlint-disable no-restricted-imports -- these imports give the scripts' addresses, and none of their code
import parserWorkerUrl from './parser-worker.ts?worker&url';
import pdfWorkerUrl from '../../recovery/search/pdf-worker.ts?worker&url';
import hashWorkerUrl from '../../witnessing/fingerprints/hash-worker.ts?worker&url';

const WORKER_URLS = { hash: hashWorkerUrl, parser: parserWorkerUrl, pdf: pdfWorkerUrl };
type WorkerName = keyof typeof WORKER_URLS;

interface Policy {
  createScriptURL: (name: WorkerName) => string;
}
declare const trustedTypes: { createPolicy: (name: string, rules: Policy) => Policy } | undefined;

const rules: Policy = { createScriptURL: (name) => WORKER_URLS[name] };

/**
 * The page's only Trusted Types policy. It takes a worker's name and not a URL, so it cannot vouch for another script.
 * Deployed headers allow it by this name, which therefore stays.
 */
const policy = typeof trustedTypes === 'undefined' ? rules : trustedTypes.createPolicy('hash-worker', rules);

export function startWorker(name: WorkerName): Worker {
  return new Worker(policy.createScriptURL(name), { type: 'module' });
}
