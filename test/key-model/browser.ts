import { IDBFactory } from 'fake-indexeddb';
import { vi } from 'vitest';

/** One browser: its own copy of the dashboard's modules, with its own IndexedDB and locks. Concurrent calls are its tabs. */
export async function loadBrowser() {
  vi.resetModules();
  globalThis.indexedDB = new IDBFactory();
  const browser = {
    ...(await import('../../src/api/client.ts')),
    ...(await import('../../src/contract/agent-memory.ts')),
    ...(await import('../../src/contract/owner-operations.ts')),
    ...(await import('../../src/contract/sent-change.ts')),
    ...(await import('../../src/contract/stop/closing-words.tsx')),
    ...(await import('../../src/contract/stop/findings.ts')),
    ...(await import('../../src/contract/stop/stop-agents.ts')),
    ...(await import('../../src/contract/stop/targets.ts')),
    ...(await import('../../src/features/consent/approve.ts')),
    ...(await import('../../src/history/key-names.ts')),
    ...(await import('../../src/recovery/unlock-or-mend.ts')),
    ...(await import('../../src/vault/secrets.ts')),
    ...(await import('../../src/vault/storage.ts')),
    waitingApprovals: await import('../../src/contract/stop/waiting-approvals.ts'),
  };
  // This opens both databases, while the global `indexedDB` is still this browser's.
  await browser.loadMemory('nobody');
  return browser;
}

export type BrowserModules = Awaited<ReturnType<typeof loadBrowser>>;
