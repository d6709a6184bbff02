// Agents' names are no secret. They stay in the keys' database, because removing their store would raise its version, and
// an earlier release could then no longer open the keys.
import * as z from 'zod/mini';
import { transact } from './database.ts';

const names = z.catch(z.record(z.string(), z.string()), {});

/** The names of the agents that this browser has seen connected, by their public keys. */
export function readAgentNames(ownerPublicKey: string): Promise<Record<string, string>> {
  return transact(['agentKeys'], 'readonly', async (transaction) =>
    names.parse(await transaction.objectStore('agentKeys').get(ownerPublicKey)),
  );
}

/** Adds names by public key. Nothing is written unless one of the keys is new. */
export function rememberAgentKeys(ownerPublicKey: string, seen: Record<string, string>): Promise<void> {
  return transact(['agentKeys'], 'readwrite', async (transaction) => {
    const store = transaction.objectStore('agentKeys');
    const known = names.parse(await store.get(ownerPublicKey));
    if (Object.keys(seen).some((key) => !(key in known))) await store.put({ ...known, ...seen }, ownerPublicKey);
  });
}
