import type { DBSchema } from 'idb';
import { defineDatabase } from './connection.ts';

/** Values are `unknown`: what comes back from storage is parsed like any other outside data. */
interface Schema extends DBSchema {
  /** The vault record, by owner public key. */
  vaults: { key: string; value: unknown };
  /** What only this browser knows about that vault, under the same key. */
  notes: { key: string; value: unknown };
  signatures: { key: number; value: unknown; indexes: { owner: string } };
  /** Agents' names by their public keys, under the owner public key. */
  agentKeys: { key: string; value: unknown };
}

export const transact = defineDatabase<Schema>('witnium-dashboard', (created) => {
  created.createObjectStore('vaults');
  created.createObjectStore('notes');
  created.createObjectStore('agentKeys');
  created.createObjectStore('signatures', { autoIncrement: true }).createIndex('owner', 'ownerPublicKey');
});
