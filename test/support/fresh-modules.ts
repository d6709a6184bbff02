// Test files share a worker, since loading React, oidc-provider and the rest anew for each took a third of the suite's
// time. Each file still gets its own copy of our modules, and an empty IndexedDB.
import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { vi } from 'vitest';

vi.resetModules();
vi.unstubAllGlobals();
vi.restoreAllMocks();
globalThis.indexedDB = new IDBFactory();
