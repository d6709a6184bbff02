// Accounts lists live connections only. Once one ends, this browser's memory is all that marks its key as an agent's.
import * as z from 'zod/mini';
import { transact } from './internal/database.ts';
import { readSigningLog } from './signing-log.ts';

export interface AgentKey {
  name: string;
  /** The nonce of the revoke that was signed with the approval, if that happened in this browser. */
  revokeNonce?: number;
}

export const APPROVAL = 'Approve an agent';

const names = z.catch(z.record(z.string(), z.string()), {});
const revokeMessage = z.object({ op: z.literal(2), nonce: z.number(), key: z.string() });

/** Takes names by public key. */
export function rememberAgentKeys(ownerPublicKey: string, seen: Record<string, string>): Promise<void> {
  return transact(['agentKeys'], 'readwrite', async (transaction) => {
    const store = transaction.objectStore('agentKeys');
    const known = names.parse(await store.get(ownerPublicKey));
    if (Object.keys(seen).some((key) => !(key in known))) await store.put({ ...known, ...seen }, ownerPublicKey);
  });
}

/** Every key that this browser approved for an agent or saw an agent connected with. */
export async function readAgentKeys(ownerPublicKey: string): Promise<Map<string, AgentKey>> {
  const [seen, log] = await Promise.all([
    transact(['agentKeys'], 'readonly', (transaction) => transaction.objectStore('agentKeys').get(ownerPublicKey)),
    readSigningLog(ownerPublicKey),
  ]);
  const keys = new Map<string, AgentKey>(Object.entries(names.parse(seen)).map(([key, name]) => [key, { name }]));
  for (const { purpose, agent, message } of log) {
    const revoke = purpose === APPROVAL ? revokeMessage.safeParse(JSON.parse(message)).data : undefined;
    if (revoke) keys.set(revoke.key, { name: agent ?? '', revokeNonce: revoke.nonce });
  }
  return keys;
}
