import { isActive, readAccount, waitFor } from './account.ts';
import { call } from './calls.ts';
import type { Subject } from './findings.ts';
import type { Visitor } from './visitor.ts';

/** Finds the test agent in the list, and disconnects it. */
export async function walkAgents(visitor: Visitor, agentKey: string | undefined): Promise<void> {
  const { findings } = visitor;
  async function waitForKey(subject: Subject, key: string, active: boolean): Promise<void> {
    if (findings.get('signingKeys')?.state !== 'works') return;
    const what = active ? 'the agent’s key' : 'the revoke of the agent’s key';
    await waitFor(visitor, subject, what, async () => isActive(await readAccount(visitor), key) === active);
  }

  if (agentKey) await waitForKey('approveConsent', agentKey, true);
  const { sessions } = await call(visitor, 'listSessions');
  if (!agentKey) return findings.present('listSessions', 'no agent could be connected, so the list was empty');
  const id = sessions.find(({ signingKey }) => signingKey === agentKey)?.id;
  if (!id) throw findings.fails('listSessions', 'No entry has the signingKey of the agent that was just approved.');
  await call(visitor, 'revokeSession', { params: { id } });
  const after = await call(visitor, 'listSessions');
  if (after.sessions.some((session) => session.id === id))
    throw findings.fails('revokeSession', 'The agent is still listed afterwards.');
  await waitForKey('revokeSession', agentKey, false);
}
