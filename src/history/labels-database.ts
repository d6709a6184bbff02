// Labels have a database of their own. Adding a store to the keys' database would raise its version, and an earlier
// release, in an open tab or after a rollback, could then no longer open the keys.
import type { DBSchema } from 'idb';
import { defineDatabase } from '../vault/storage.ts';

export interface LabelsSchema extends DBSchema {
  /** Names of signing keys, by owner public key. */
  keyNames: { key: string; value: unknown };
  /** The names and size of a witnessed file, by owner public key and fingerprint. It also holds a batch's report. */
  files: { key: [string, string]; value: unknown };
  /** How far the witnessing of a file has got, by contract and fingerprint. It holds no name. */
  attempts: { key: [string, string]; value: unknown };
}

export const transactLabels = defineDatabase<LabelsSchema>('witnium-dashboard-labels', (created) => {
  created.createObjectStore('keyNames');
  created.createObjectStore('files');
  created.createObjectStore('attempts');
});
