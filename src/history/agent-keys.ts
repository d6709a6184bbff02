// We assume that only connected agents are listed. Once one has gone, only this browser's memory marks its key as an agent's.
import * as z from 'zod/mini';
import { APPROVAL, readAgentNames, readSigningLog } from '../vault/storage.ts';

export interface AgentKey {
  name: string;
  /** The nonce of the revoke that was signed with the approval, where the signing log has it. */
  revokeNonce?: number;
}

const ADD_KEY = 1;
const REVOKE_KEY = 2;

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
  /** The keys of agents that this browser has seen connected. Witnium has therefore accepted their approvals. */
  seenConnected: Set<string>;
  /** When each approval in the signing log was signed, in epoch milliseconds, by its key. */
  approvedAt: Map<string, number>;
}

function parseMessage(message: string): z.infer<typeof keyMessage> | undefined {
  try {
    return keyMessage.parse(JSON.parse(message));
  } catch {
    return undefined;
  }
}

/**
 * Agents' keys are revoked in bulk, and anybody could have edited an imported file. So an imported entry counts as an
 * approval only if the owner key signed both of its halves: an add, and a revoke of that key with the very next nonce.
 */
export async function readKeyHistory(ownerPublicKey: string): Promise<KeyHistory> {
  const [seen, log] = await Promise.all([readAgentNames(ownerPublicKey), readSigningLog(ownerPublicKey)]);
  const agents = new Map<string, AgentKey>(Object.entries(seen).map(([key, name]) => [key, { name }]));
  const approvedAt = new Map<string, number>();
  const signed = log.map((entry) => ({ ...entry, ...parseMessage(entry.message) }));
  const adds = signed.filter(({ op }) => op === ADD_KEY);
  const signedAdds = new Set(adds.map(({ contract, nonce, newKey }) => `${contract} ${nonce} ${newKey}`));

  for (const { op, contract, nonce = 0, key, purpose, agent, imported, time } of signed) {
    if (op !== REVOKE_KEY || !key || purpose !== APPROVAL) continue;
    const followsItsAdd = signedAdds.has(`${contract} ${nonce - 1} ${key}`);
    if (imported && !followsItsAdd) continue;
    agents.set(key, { name: agent ?? '', revokeNonce: nonce });
    approvedAt.set(key, Date.parse(time));
  }
  const added = new Set(adds.flatMap(({ newKey }) => newKey ?? []));
  return { agents, added, seenConnected: new Set(Object.keys(seen)), approvedAt };
}
