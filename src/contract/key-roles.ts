import type { OAuthSession, SigningKey } from '../api/shapes.ts';
import type { KeyHistory } from '../history/agent-keys.ts';
import type { RecordedEvent } from '../history/events.ts';
import { UNPROVEN_AGENT_PREFIX, type KeyNames } from '../history/key-names.ts';
import { agentName } from '../session/agent-words.ts';
import type { VaultEntry } from '../vault/storage.ts';

/** What this browser remembers about the contract's keys. */
export interface KeyMemory extends KeyHistory {
  names: KeyNames;
  events: RecordedEvent[];
  /** The agents that were disconnected in this browser, by their keys. */
  disconnects: Map<string | undefined, RecordedEvent>;
  /** Set if storage could not be read, so that something may be missing. */
  isUnreadable?: boolean;
}

/**
 * - `browser`: this browser signs with it. `retired`: it did so before a rotation.
 * - `agent`: an agent's. `left-behind`: an agent's that Witnium no longer lists.
 * - `known`: the admin added or named it here. `unrecognised`: this browser knows nothing about it.
 */
export type KeyRole = 'browser' | 'retired' | 'agent' | 'left-behind' | 'known' | 'unrecognised' | 'revoked';

export type KeyInfo = SigningKey & {
  role: KeyRole;
  /** The name that the admin gave it. */
  name?: string;
  /** The name of the agent whose key it is or was. */
  agent?: string;
  /** Whether it is this browser's signing key, or one that the dashboard made earlier. This stays after a revoke. */
  ours?: 'current' | 'earlier';
  /** Whether the signing log has the owner key's signature that added it. */
  isInLog?: boolean;
  /** Whether it is active, and a revoke of it is on its way. Only `useInventory` sets this. */
  isBeingRevoked?: boolean;
};

/** A key, with what is needed to name it to the admin. */
export type AgentKeyRef = Pick<KeyInfo, 'publicKey' | 'agent' | 'name'>;

export function keysOfSessions(sessions: OAuthSession[]): AgentKeyRef[] {
  return sessions.flatMap(({ signingKey, clientName }) =>
    signingKey ? [{ publicKey: signingKey, agent: agentName(clientName) }] : [],
  );
}

/** A session for which the server names no key may still hold one, so it is matched by its agent's name. */
export function mayHoldKey({ signingKey, clientName }: OAuthSession, { publicKey, agent }: AgentKeyRef): boolean {
  return signingKey ? signingKey === publicKey : agentName(clientName) === agent;
}

/**
 * A key is "left behind" only on evidence that it was an agent's, and that the agent has gone. Without both, it may be a
 * colleague's or a server's. `sessions` has both agents and apps, and is undefined where they could not be read.
 */
export function classifyKeys(
  signingKeys: SigningKey[],
  sessions: OAuthSession[] | undefined,
  { agents, added, rotated, names }: KeyMemory,
  vault: VaultEntry | null | undefined,
): KeyInfo[] {
  const connected = new Map(sessions?.map((session) => [session.signingKey, session]));
  const retired = new Set(vault?.notes.retiredKeys);

  function identify(key: string): Pick<KeyInfo, 'role' | 'agent' | 'ours'> {
    if (key === vault?.record.signingPublicKey) return { role: 'browser', ours: 'current' };
    if (retired.has(key)) return { role: 'retired', ours: 'earlier' };
    if (connected.has(key)) return { role: 'agent', agent: agentName(connected.get(key)?.clientName) };
    if (!agents.has(key) && rotated.has(key)) return { role: 'known', ours: 'earlier' };
    if (!agents.has(key)) return { role: added.has(key) || names[key] ? 'known' : 'unrecognised' };
    const agent = agentName(agents.get(key)?.name);
    const hasGone = sessions?.every((session) => !mayHoldKey(session, { publicKey: key, agent }));
    return { role: hasGone ? 'left-behind' : 'agent', agent };
  }

  return signingKeys.map((key) => {
    const identity = identify(key.publicKey);
    const name = names[key.publicKey];
    // An import names a key "Said to be an agent's" when it has no proof. Once the agent is known, that name is dropped.
    const isOutdatedImportName = identity.agent && name?.startsWith(UNPROVEN_AGENT_PREFIX);
    return {
      ...key,
      ...identity,
      isInLog: added.has(key.publicKey),
      name: isOutdatedImportName ? undefined : name,
      role: key.revokedAt ? 'revoked' : identity.role,
    };
  });
}
