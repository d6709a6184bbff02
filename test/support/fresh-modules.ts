// Test files share a worker, since loading React, oidc-provider and the rest anew for each took a third of the suite's
// time. Each file still gets its own copy of our modules, and an empty IndexedDB.
import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { vi } from 'vitest';

vi.resetModules();
vi.unstubAllGlobals();
vi.restoreAllMocks();
globalThis.indexedDB = new IDBFactory();

// Neither Node nor the simulated DOM has web workers, so the parser's jobs run in the test's own thread.
vi.mock('../../src/readers/worker/start-worker.ts', async (importOriginal) => {
  const { startWorker } = await importOriginal<typeof import('../../src/readers/worker/start-worker.ts')>();
  const { InThreadWorker } = await import('./in-thread-worker.ts');
  return { startWorker: (url) => (url.includes('parser-worker') ? new InThreadWorker(url) : startWorker(url)) };
});
