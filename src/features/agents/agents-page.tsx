import { Bot } from 'lucide-react';
import type { ReactNode } from 'react';
import { isUnsupported } from '../../api/errors.ts';
import { useOwnerAction } from '../../contract/owner-action.tsx';
import { useInventory } from '../../contract/key-inventory.ts';
import { leftBehindIn, LeftBehindNotice } from '../../contract/left-behind.tsx';
import { useOwnerKey } from '../../contract/vault-query.ts';
import { Button } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Card } from '../../ui/layout.tsx';
import { PagedList } from '../../ui/list.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Failure } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { count } from '../../ui/text.tsx';
import { AgentItem } from './agent-item.tsx';
import { ConnectAgent } from './connect-agent.tsx';
import { disconnectAction, emergencyStopAction } from './stop-actions.tsx';

const WITHOUT_KEYS = 'End access without revoking';

export function AgentsPage(): ReactNode {
  const ownerKey = useOwnerKey();
  const { agents, keys, memory } = useInventory();
  const ownerAction = useOwnerAction();
  const sessions = agents.data ?? [];
  const revoked = new Set(keys?.filter(({ role }) => role === 'revoked').map(({ publicKey }) => publicKey));

  const emergencyStop = sessions.length > 0 && (
    <Button
      variant="danger"
      disabled={ownerAction.busy}
      onClick={() => ownerAction.startOrSkip(emergencyStopAction(ownerKey, sessions, leftBehindIn(keys)), WITHOUT_KEYS)}
    >
      Emergency stop
    </Button>
  );

  return (
    <Page title="Agents" lead="AI agents that you have allowed to record witnesses for you. Each chose its own name.">
      {ownerAction.status}
      <LeftBehindNotice keys={keys} ownerAction={ownerAction} />
      {isUnsupported(agents.error) ? (
        <Failure error={agents.error}>
          Agents cannot be listed or disconnected here. Disconnect one from its own app.
        </Failure>
      ) : (
        <LoadState of={agents} />
      )}
      {agents.data && (
        <Card
          title={sessions.length ? `${count(sessions.length, 'agent')} connected` : 'No agents are connected'}
          aside={emergencyStop}
        >
          {sessions.length === 0 ? (
            <Empty icon={Bot}>An agent that you approve shows here, and you can disconnect it at any time.</Empty>
          ) : (
            <PagedList entries={sessions}>
              {(session) => (
                <AgentItem
                  key={session.id}
                  session={session}
                  keyRevoked={revoked.has(session.signingKey)}
                  revokeNonce={memory?.agents.get(session.signingKey)?.revokeNonce}
                  busy={ownerAction.busy}
                  onDisconnect={() => ownerAction.startOrSkip(disconnectAction(ownerKey, session), WITHOUT_KEYS)}
                />
              )}
            </PagedList>
          )}
        </Card>
      )}
      <ConnectAgent />
    </Page>
  );
}
