import * as z from 'zod/mini';
import { readSigningLog, type LogEntry } from '../vault/storage.ts';

export const ADD_KEY = 1;
export const REVOKE_KEY = 2;

/** The `purpose` of the two steps of a rotation. Stored logs have these words, so they cannot change. */
export const ADD_OWN_KEY = 'Register this browser’s signing key';
export const REVOKE_OWN_KEY = 'Revoke this browser’s earlier signing key';

const ownerMessage = z.object({
  op: z.number(),
  contract: z.string(),
  nonce: z.number(),
  newKey: z.optional(z.string()),
  key: z.optional(z.string()),
});

/** An entry of the signing log, with what its message says. `key` is the key that it adds or revokes. */
export type SignedChange = LogEntry & { op: number; contract: string; nonce: number; key?: string };

export function parseChange(entry: LogEntry): SignedChange | undefined {
  try {
    const { op, contract, nonce, newKey, key } = ownerMessage.parse(JSON.parse(entry.message));
    return { ...entry, op, contract, nonce, key: op === ADD_KEY ? newKey : key };
  } catch {
    return undefined;
  }
}

/** What the owner key has signed, oldest first. A signature does not show that its change took effect. */
export async function readSignedChanges(ownerPublicKey: string): Promise<SignedChange[]> {
  return (await readSigningLog(ownerPublicKey)).flatMap((entry) => parseChange(entry) ?? []);
}
