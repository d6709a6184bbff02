// Labels have a database of their own. Adding a store to the keys' database would raise its version, and an earlier
// release, in an open tab or after a rollback, could then no longer open the keys.
import type { DBSchema } from 'idb';
import { database } from './connection.ts';

interface Schema extends DBSchema {
  /** Names of signing keys, by owner public key. */
  keyNames: { key: string; value: unknown };
  /** The name and size of a witnessed file, by owner public key and fingerprint. */
  files: { key: [string, string]; value: unknown };
}

export const transactLabels = database<Schema>('witnium-dashboard-labels', (created) => {
  created.createObjectStore('keyNames');
  created.createObjectStore('files');
});
