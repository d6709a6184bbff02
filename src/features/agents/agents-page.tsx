import { Bot } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { isUnsupported } from '../../api/errors.ts';
import type { OAuthSession } from '../../api/shapes.ts';
import { useInventory } from '../../contract/key-inventory.ts';
import { LeftBehindNotice } from '../../contract/left-behind.tsx';
import { useOwnerAction } from '../../contract/owner-action.tsx';
import { useOwnerKey } from '../../contract/vault-query.ts';
import { useResume } from '../../session/cut-short.tsx';
import { useAccount } from '../../session/session.ts';
import { count } from '../../lib/count.ts';
import { Button } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Card, Muted } from '../../ui/layout.tsx';
import { PagedList } from '../../ui/list.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Failure } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { AgentItem } from './agent-item.tsx';
import { ConnectAgent } from './connect-agent.tsx';
import { isLongUnused } from './last-use.ts';
import { disconnectAction, DisconnectAppDialog, emergencyStopAction } from './stop-actions.tsx';

const SKIP_UNLOCK = 'End access without revoking';

function listTitle(agentCount: number, hasApps: boolean, hasRevokedKey: boolean): string {
  // An app may be an agent whose key the server does not name.
  if (agentCount === 0) return hasApps ? 'No agents with a signing key' : 'No agents are connected';
  // An agent whose key is revoked may be an ended session that the server still lists, so it is not called connected.
  return `${count(agentCount, 'agent')} ${hasRevokedKey ? 'listed' : 'connected'}`;
}

export function AgentsPage(): ReactNode {
  const organisation = { account: useAccount(), ownerPublicKey: useOwnerKey() };
  const { agents, keys, memory } = useInventory();
  const ownerAction = useOwnerAction();
  const [appToDisconnect, setAppToDisconnect] = useState<OAuthSession>();
  const { sessions = [], apps = [] } = agents.data ?? {};
  const allSessions = [...sessions, ...apps];
  const revokedKeys = new Set(keys?.filter(({ role }) => role === 'revoked').map(({ publicKey }) => publicKey));
  const hasRevokedKey = sessions.some(({ signingKey }) => revokedKeys.has(signingKey));
  const isListCurrent = agents.data !== undefined && !agents.error;

  function disconnect(session: OAuthSession): void {
    const { signingKey } = session;
    if (signingKey) ownerAction.startOrSkip(disconnectAction(organisation, { ...session, signingKey }), SKIP_UNLOCK);
    else setAppToDisconnect(session);
  }

  const stopAll = (): void => ownerAction.startEmergency(emergencyStopAction(organisation, sessions), SKIP_UNLOCK);
  useResume('emergency stop', stopAll);
  useResume('disconnect', (wanted) => allSessions.filter(({ id }) => id === wanted).forEach(disconnect), isListCurrent);

  function renderRow(session: OAuthSession): ReactNode {
    const key = session.signingKey ?? '';
    return (
      <AgentItem
        key={session.id}
        session={session}
        isKeyRevoked={revokedKeys.has(key)}
        revokeNonce={memory?.agents.get(key)?.revokeNonce}
        isLongUnused={isLongUnused(session, allSessions)}
        busy={ownerAction.busy}
        onDisconnect={() => disconnect(session)}
      />
    );
  }

  // The button is there whatever the list says, because agents' keys can be revoked without it.
  const emergencyStop = (
    <Button variant="danger" disabled={ownerAction.isEmergencyRunning} onClick={stopAll}>
      Emergency stop
    </Button>
  );

  return (
    <Page title="Agents" lead="AI agents that you have allowed to record witnesses for you. Each chose its own name.">
      {ownerAction.status}
      <LeftBehindNotice keys={keys} ownerAction={ownerAction} />
      <Card
        title={isListCurrent ? listTitle(sessions.length, apps.length > 0, hasRevokedKey) : 'Your agents'}
        aside={emergencyStop}
      >
        {isUnsupported(agents.error) ? (
          <Failure error={agents.error}>
            Agents cannot be listed or disconnected here. Disconnect one from its own app.
          </Failure>
        ) : (
          <LoadState of={agents} />
        )}
        {!isListCurrent && allSessions.length > 0 && <Muted>This list is from earlier, and may be out of date.</Muted>}
        {hasRevokedKey && <Muted>An agent whose key is revoked cannot sign, but may still be able to read.</Muted>}
        {isListCurrent && sessions.length === 0 && (
          <Empty icon={Bot}>An agent that you approve shows here, and you can disconnect it at any time.</Empty>
        )}
        {sessions.length > 0 && <PagedList entries={sessions}>{renderRow}</PagedList>}
      </Card>
      {apps.length > 0 && (
        <Card title={`${count(apps.length, 'app')} without a signing key`}>
          <Muted>Witnium names no signing key for these. Such an app usually only signs you in, or reads.</Muted>
          <PagedList entries={apps}>{renderRow}</PagedList>
        </Card>
      )}
      {appToDisconnect && (
        <DisconnectAppDialog
          organisation={organisation}
          app={appToDisconnect}
          ownerAction={ownerAction}
          onClose={() => setAppToDisconnect(undefined)}
        />
      )}
      <ConnectAgent />
    </Page>
  );
}
