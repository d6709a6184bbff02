import { client } from '../api/client.ts';
import { isUnsupported, outcomeUnknown, refusedWith } from '../api/errors.ts';
import type { AgentSession } from '../api/shapes.ts';
import { agentName } from '../session/agent-words.ts';
import { loadMemory } from './agent-memory.ts';
import type { KeyInfo } from './key-roles.ts';
import { runOwnerOperation, type Owner } from './owner-operations.ts';
import { isAwaited, lastSent, noteSent } from './sent-change.ts';

export type AgentKeyRef = Pick<KeyInfo, 'publicKey' | 'agent' | 'name'>;

export { loadMemory };

export function keyOf(session: AgentSession): AgentKeyRef {
  return { publicKey: session.signingKey, agent: agentName(session.clientName) };
}

async function endGrant({ id }: AgentSession): Promise<void> {
  try {
    await client.oauth.sessions.revoke(id);
  } catch (error) {
    if (isUnsupported(error)) error.message = 'This Witnium server does not let the dashboard disconnect agents.';
    if (!outcomeUnknown(error) && !refusedWith(error, 404)) throw error;
    if ((await client.oauth.sessions.list()).sessions.some((session) => session.id === id)) throw error;
  }
}

/** Newest first, since only the newest stored revoke can still be good. One failure does not spare the other agents. */
async function endGrants(sessions: AgentSession[], onStep: () => void): Promise<void> {
  const failures: unknown[] = [];
  for (const session of sessions.toSorted((a, b) => b.createdAt.localeCompare(a.createdAt))) {
    try {
      await endGrant(session);
      onStep();
    } catch (error) {
      // Three say that it is the connection or the session, and going on would only keep the admin waiting.
      if (failures.push(error) === 3) break;
    }
  }
  if (failures.length) throw failures[0];
}

/**
 * Revokes those of the keys that are still active. It refuses one that is this browser's, or whose agent is connected and
 * not among those that the admin is `stopping`.
 */
export async function revokeAgentKeys(
  owner: Owner,
  keys: AgentKeyRef[],
  onStep: () => void,
  stopping: AgentSession[] = [],
): Promise<void> {
  const listed = await client.oauth.sessions.list();
  const sessions = listed.sessions.filter(({ id }) => !stopping.some((session) => session.id === id));
  const inUse = new Set([owner.unlocked.record.signingPublicKey, ...sessions.map(({ signingKey }) => signingKey)]);
  for (const { publicKey: key, agent } of keys.filter(({ publicKey }) => !inUse.has(publicKey))) {
    await runOwnerOperation(owner, { kind: 'revoke', key }, { purpose: 'Revoke a disconnected agent’s key', agent });
    onStep();
  }
  if (keys.some(({ publicKey }) => inUse.has(publicKey))) {
    throw new Error('A key turned out to be still in use, so it was left active. Look at the list again.');
  }
}

/** Ending a grant fires the revoke that was signed with its approval. One that is still good is waited for, not repeated. */
async function noteFiredRevoke(ownerPublicKey: string, ended: AgentSession[]): Promise<void> {
  const [account, { agents }, sent] = await Promise.all([
    client.getAccount(),
    loadMemory(ownerPublicKey),
    lastSent(ownerPublicKey),
  ]);
  const { address, ownerNonce } = account;
  if (!address || ownerNonce === undefined) return;
  const nonce = (isAwaited(sent, account) ? sent.nonce : ownerNonce) + 1;
  const key = ended.find(({ signingKey }) => agents.get(signingKey)?.revokeNonce === nonce)?.signingKey;
  if (key) await noteSent(ownerPublicKey, { address, nonce, kind: 'revoke', key });
}

interface Stop {
  /** Null where the keys are not at hand. */
  owner: Owner | null;
  ownerPublicKey: string | undefined;
  sessions: AgentSession[];
  leftBehind: AgentKeyRef[];
}

/** Cuts the agents off first, which needs no keys, and then revokes what their stored revokes did not. */
export async function stopAgents(
  { owner, ownerPublicKey, sessions, leftBehind }: Stop,
  onStep: () => void,
): Promise<void> {
  const failure = await endGrants(sessions, onStep).then(
    () => null,
    (error: Error) => error,
  );
  if (ownerPublicKey && !failure) await noteFiredRevoke(ownerPublicKey, sessions).catch(() => undefined);
  // An agent that could not be cut off still cannot sign once its key is revoked.
  if (owner) await revokeAgentKeys(owner, [...sessions.map(keyOf), ...leftBehind], onStep, sessions);
  if (!failure) return;
  if (owner)
    failure.message +=
      ' No agent that you chose can sign any more, since its key is revoked, but one may still be connected and able to read.';
  throw failure;
}
