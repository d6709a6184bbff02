import type { Account, AgentSession } from '../api/shapes.ts';
import type { AgentKey } from '../vault/agent-keys.ts';
import { newKeyProblem } from '../vault/public-key.ts';
import type { Entry } from '../vault/store.ts';
import { agentName } from './agent-words.ts';

export interface Agents {
  sessions: AgentSession[];
  /** Every key known to have been an agent's, live or not. */
  known: Map<string, AgentKey>;
}

export type KeyRole = 'browser' | 'retired' | 'agent' | 'left-behind' | 'unrecognised' | 'revoked';
export type KeyInfo = Account['signingKeys'][number] & {
  role: KeyRole;
  /** The name of the agent whose key it is or was. */
  agent?: string;
  /** Set where it is or was this browser's. */
  ours?: 'current' | 'earlier';
};

/** A key is "left behind" only on evidence that it was an agent's. Without any, it may be a colleague's or a server's. */
export function classifyKeys(account: Account, agents: Agents, vault: Entry | null | undefined): KeyInfo[] {
  const live = new Map(agents.sessions.map((session) => [session.signingKey, session]));
  const retired = new Set(vault?.notes.retiredKeys);

  function identify(key: string): Pick<KeyInfo, 'role' | 'agent' | 'ours'> {
    if (key === vault?.record.signingPublicKey) return { role: 'browser', ours: 'current' };
    if (retired.has(key)) return { role: 'retired', ours: 'earlier' };
    if (live.has(key)) return { role: 'agent', agent: agentName(live.get(key)?.clientName) };
    if (agents.known.has(key)) return { role: 'left-behind', agent: agentName(agents.known.get(key)?.name) };
    return { role: 'unrecognised' };
  }
  return account.signingKeys.map((key) => ({
    ...key,
    ...identify(key.publicKey),
    ...(key.revokedAt !== null && { role: 'revoked' }),
  }));
}

export function keyState(account: Account, key: string): 'active' | 'revoked' | 'unregistered' {
  const listed = account.signingKeys.filter(({ publicKey }) => publicKey === key);
  if (listed.length === 0) return 'unregistered';
  return listed.some(({ revokedAt }) => revokedAt === null) ? 'active' : 'revoked';
}

/** Why this key must not be added to this account's contract; null when it may. */
export function problemWithAdding(account: Account, key: string): string | null {
  const signingKeys = account.signingKeys.map(({ publicKey }) => publicKey);
  return newKeyProblem(key, { ownerPublicKey: account.contract.ownerPublicKey, signingKeys });
}
