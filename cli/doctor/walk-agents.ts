import { pagingMembers, type OAuthSession } from '../../src/api/shapes.ts';
import { excerpt } from '../terminal.ts';
import { isActive, waitForChange } from './account.ts';
import { call } from './calls.ts';
import type { Visitor } from './visitor.ts';
import type { ApprovedAgent } from './walk-consent.ts';

async function listSessions(visitor: Visitor): Promise<OAuthSession[]> {
  const answer = await call(visitor, 'listSessions');
  const paging = excerpt(pagingMembers(answer).join(', '));
  if (paging) {
    visitor.findings.recordFailure(
      'listSessions',
      `It seems to come in pages (${paging}), and must list every session at once.`,
    );
  }
  return answer.sessions;
}

function checkGrantedScopes({ findings }: Visitor, agent: ApprovedAgent, { scopes }: OAuthSession): void {
  const notShown = scopes?.filter((scope) => !agent.scopesShown.includes(scope)) ?? [];
  if (notShown.length === 0) return;
  const names = excerpt(notShown.join(', '));
  findings.recordFailure(
    'getConsentRequest',
    `The answer’s scopes left out ${names}, which the agent was then granted.`,
  );
}

/** Finds the test agent in the list, and disconnects it. `agent` is undefined if none could be approved. */
export async function walkAgents(visitor: Visitor, agent: ApprovedAgent | undefined): Promise<void> {
  const { findings } = visitor;
  if (!agent) {
    await listSessions(visitor);
    return findings.recordExists('listSessions', 'no agent could be connected, so the list was empty');
  }

  const canReadKeys = findings.get('signingKeys')?.state === 'works';
  if (canReadKeys) {
    await waitForChange(visitor, 'approveConsent', 'the agent’s key', (account) => isActive(account, agent.key));
  } else {
    findings.recordPartlyChecked(
      'revokeSession',
      'the account’s signingKeys cannot show whether the agent’s key is revoked',
    );
  }

  const session = (await listSessions(visitor)).find(({ signingKey }) => signingKey === agent.key);
  if (!session)
    throw findings.recordFailure('listSessions', 'No entry has the signingKey of the agent that was just approved.');
  checkGrantedScopes(visitor, agent, session);

  await call(visitor, 'revokeSession', { params: { id: session.id } });
  const isStillListed = (await listSessions(visitor)).some(({ id }) => id === session.id);
  if (isStillListed) throw findings.recordFailure('revokeSession', 'The agent is still listed afterwards.');
  if (canReadKeys) {
    const change = 'the revoke of the agent’s key';
    await waitForChange(visitor, 'revokeSession', change, (account) => !isActive(account, agent.key));
  }
}
