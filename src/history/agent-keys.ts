// We assume that only connected agents are listed. Once one has gone, only this browser's memory marks its key as an agent's.
import { APPROVAL, readAgentNames } from '../vault/storage.ts';
import {
  ADD_KEY,
  ADD_OWN_KEY,
  readSignedChanges,
  REVOKE_KEY,
  REVOKE_OWN_KEY,
  type SignedChange,
} from './signed-changes.ts';

export interface AgentKey {
  name: string;
  /** The nonce of the revoke that was signed with the approval, where the signing log has it. */
  revokeNonce?: number;
}

export interface KeyHistory {
  /** Every key that was an agent's: approved by the owner key, or seen connected in this browser. */
  agents: Map<string, AgentKey>;
  /** Every key whose addition is in the signing log. */
  added: Set<string>;
  /** The keys of agents that this browser has seen connected. Witnium has therefore accepted their approvals. */
  seenConnected: Set<string>;
  /** When each approval in the signing log was signed, in epoch milliseconds, by its key. */
  approvedAt: Map<string, number>;
  /** The keys that a rotation made or replaced, in any browser whose history is here. */
  rotated: Set<string>;
  /** The signing log that all this was worked out from. */
  signed: SignedChange[];
}

/**
 * Agents' keys are revoked in bulk, and anybody could have edited an imported file. So an imported entry counts as an
 * approval only if the owner key signed both of its halves: an add, and a revoke of that key with the very next nonce.
 */
export async function readKeyHistory(ownerPublicKey: string): Promise<KeyHistory> {
  const [seen, signed] = await Promise.all([readAgentNames(ownerPublicKey), readSignedChanges(ownerPublicKey)]);
  const agents = new Map<string, AgentKey>(Object.entries(seen).map(([key, name]) => [key, { name }]));
  const approvedAt = new Map<string, number>();
  const adds = signed.filter(({ op }) => op === ADD_KEY);
  const signedAdds = new Set(adds.map(({ contract, nonce, key }) => `${contract} ${nonce} ${key}`));

  for (const { op, contract, nonce, key, purpose, agent, imported, time } of signed) {
    if (op !== REVOKE_KEY || !key || purpose !== APPROVAL) continue;
    const followsItsAdd = signedAdds.has(`${contract} ${nonce - 1} ${key}`);
    if (imported && !followsItsAdd) continue;
    agents.set(key, { name: agent ?? '', revokeNonce: nonce });
    approvedAt.set(key, Date.parse(time));
  }
  const added = new Set(adds.flatMap(({ key }) => key ?? []));
  const rotations = signed.filter(({ purpose }) => purpose === ADD_OWN_KEY || purpose === REVOKE_OWN_KEY);
  const rotated = new Set(rotations.flatMap(({ key }) => key ?? []));
  return { agents, added, seenConnected: new Set(Object.keys(seen)), approvedAt, rotated, signed };
}
