// Accounts lists live connections only. Once one ends, this browser's memory is all that marks its key as an agent's.
import * as z from 'zod/mini';
import { APPROVAL, readAgentNames, readSigningLog } from '../vault/storage.ts';

export interface AgentKey {
  name: string;
  /** The nonce of the revoke that was signed with the approval, where the signing log has it. */
  revokeNonce?: number;
}

const keyMessage = z.object({
  op: z.number(),
  contract: z.string(),
  nonce: z.number(),
  newKey: z.optional(z.string()),
  key: z.optional(z.string()),
});

export interface KeyHistory {
  /** Every key that was an agent's: approved by the owner key, or seen connected in this browser. */
  agents: Map<string, AgentKey>;
  /** Every key whose addition is in the signing log. */
  added: Set<string>;
}

function parseMessage(message: string): z.infer<typeof keyMessage> | undefined {
  try {
    return keyMessage.parse(JSON.parse(message));
  } catch {
    return undefined;
  }
}

/**
 * An agent's key may be revoked in bulk, so nothing that anybody could have written into a file makes a key one. An
 * imported approval needs the owner key's own word: an add, and a revoke of the same key with the very next nonce.
 */
export async function readKeyHistory(ownerPublicKey: string): Promise<KeyHistory> {
  const [seen, log] = await Promise.all([readAgentNames(ownerPublicKey), readSigningLog(ownerPublicKey)]);
  const agents = new Map<string, AgentKey>(Object.entries(seen).map(([key, name]) => [key, { name }]));
  const signed = log.map((entry) => ({ ...entry, ...parseMessage(entry.message) }));
  const adds = signed.filter(({ op }) => op === 1);
  const addedAt = new Set(adds.map(({ contract, nonce, newKey }) => `${contract} ${nonce} ${newKey}`));
  for (const { op, contract, nonce = 0, key, purpose, agent, imported } of signed) {
    const isApproval = purpose === APPROVAL && (!imported || addedAt.has(`${contract} ${nonce - 1} ${key}`));
    if (op === 2 && key && isApproval) agents.set(key, { name: agent ?? '', revokeNonce: nonce });
  }
  return { agents, added: new Set(adds.flatMap(({ newKey }) => newKey ?? [])) };
}
