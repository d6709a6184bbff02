import * as z from 'zod/mini';
import { transactLabels } from './labels-database.ts';

/** Names by public key. A name is only shown, and never makes a key one to revoke. */
export type KeyNames = Record<string, string>;

/** The prefix for the name of a key that an imported file calls an agent's, without signatures that prove it. */
export const UNPROVEN_AGENT_PREFIX = 'Said to be an agent’s: ';

const keyNames = z.catch(z.record(z.string(), z.string()), {});

export async function readKeyNames(ownerPublicKey: string): Promise<KeyNames> {
  return keyNames.parse(
    await transactLabels(['keyNames'], 'readonly', (transaction) =>
      transaction.objectStore('keyNames').get(ownerPublicKey),
    ),
  );
}

/** Returns how many more keys have a name than before. */
function changeKeyNames(ownerPublicKey: string, change: (names: KeyNames) => KeyNames): Promise<number> {
  return transactLabels(['keyNames'], 'readwrite', async (transaction) => {
    const store = transaction.objectStore('keyNames');
    const before = keyNames.parse(await store.get(ownerPublicKey));
    const after = Object.entries(change(before)).filter(([, name]) => name);
    await store.put(Object.fromEntries(after), ownerPublicKey);
    return after.length - Object.keys(before).length;
  });
}

/** Stores the key's name. An empty name removes the stored one. */
export async function nameKey(ownerPublicKey: string, key: string, name: string): Promise<void> {
  await changeKeyNames(ownerPublicKey, (names) => ({ ...names, [key]: name }));
}

/** Names only keys that have no name yet, and returns how many. */
export function mergeKeyNames(ownerPublicKey: string, incoming: KeyNames): Promise<number> {
  return changeKeyNames(ownerPublicKey, (names) => ({ ...incoming, ...names }));
}
