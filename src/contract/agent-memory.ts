import type { AgentSession, OAuthSession } from '../api/shapes.ts';
import { readKeyHistory, type KeyHistory } from '../history/agent-keys.ts';
import { readEvents, recordEvent } from '../history/events.ts';
import { readKeyNames } from '../history/key-names.ts';
import { agentName } from '../session/agent-words.ts';
import { queryClient } from '../lib/query-client.ts';
import { rememberAgentKeys } from '../vault/storage.ts';
import type { KeyMemory } from './key-roles.ts';
import { confirmApproval, readEntryIfAny } from './sent-change.ts';

const NO_HISTORY: KeyHistory = {
  agents: new Map(),
  added: new Set(),
  seenConnected: new Set(),
  approvedAt: new Map(),
  rotated: new Set(),
  signed: [],
};

/** This never fails, because a browser that cannot use its storage must still be able to list and disconnect agents. */
export async function loadMemory(ownerPublicKey = ''): Promise<KeyMemory> {
  let isUnreadable = false;
  function orElse<Value>(reading: Promise<Value>, fallback: Value): Promise<Value> {
    return reading.catch(() => {
      isUnreadable = true;
      return fallback;
    });
  }
  const [history, names, events] = await Promise.all([
    orElse(readKeyHistory(ownerPublicKey), NO_HISTORY),
    orElse(readKeyNames(ownerPublicKey), {}),
    orElse(readEvents(ownerPublicKey), []),
  ]);
  const disconnects = new Map(events.filter(({ kind }) => kind === 'disconnected').map((event) => [event.key, event]));
  return { ...history, names, events, disconnects, isUnreadable };
}

/**
 * Stores what a list of agents has shown. Their keys are remembered, so that each is recognised after its agent has
 * gone. An approval from this browser is marked as accepted once its agent is in the list.
 */
export async function rememberAgents(ownerPublicKey: string, sessions: AgentSession[]): Promise<void> {
  // A server may list the dashboard's own session with this browser's key, which must never count as an agent's.
  const ownKey = (await readEntryIfAny(ownerPublicKey))?.record.signingPublicKey;
  const agents = sessions.filter(({ signingKey }) => signingKey !== ownKey);
  const names = Object.fromEntries(agents.map((session) => [session.signingKey, agentName(session.clientName)]));
  await rememberAgentKeys(ownerPublicKey, names).catch(() => undefined);
  const confirmed = await confirmApproval(ownerPublicKey, sessions);
  if (confirmed) void queryClient.invalidateQueries({ queryKey: ['vault'] });
}

/** Witnium says nothing more of an agent once it is disconnected, so what it last said is kept with the event. */
export function rememberDisconnect(ownerPublicKey: string, session: OAuthSession): Promise<void> {
  const { signingKey, clientName, redirectUri, scopes, createdAt, lastUsedAt } = session;
  return recordEvent(ownerPublicKey, {
    kind: 'disconnected',
    key: signingKey || undefined,
    name: agentName(clientName),
    session: { redirectUri, scopes, createdAt, lastUsedAt },
  });
}
