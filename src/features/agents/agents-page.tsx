import type { ReactNode } from 'react';
import { useJob } from '../../contract/job.tsx';
import { useInventory } from '../../contract/key-inventory.ts';
import { keyState } from '../../contract/key-roles.ts';
import { leftBehindIn, LeftBehindNotice } from '../../contract/left-behind.tsx';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Card, Muted } from '../../ui/layout.tsx';
import { PagedList } from '../../ui/list.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Page } from '../../ui/page.tsx';
import { count } from '../../ui/text.tsx';
import { AgentItem } from './agent-item.tsx';
import { disconnectJob, emergencyStopJob } from './stop-jobs.tsx';

const WITHOUT_KEYS = 'End access without revoking';

export function AgentsPage(): ReactNode {
  const account = useAccount();
  const { address } = account.contract;
  const { agents, keys } = useInventory();
  const job = useJob();
  const sessions = agents.data?.sessions ?? [];
  const emergencyStop = sessions.length > 0 && (
    <Button
      variant="danger"
      disabled={job.busy}
      onClick={() => job.startOrSkip(emergencyStopJob(address, sessions, leftBehindIn(keys)), WITHOUT_KEYS)}
    >
      Emergency stop
    </Button>
  );
  return (
    <Page
      title="Agents"
      lead="AI agents that you approved. Each has a signing key of its own, and a name that it chose itself."
    >
      {job.status}
      <LeftBehindNotice keys={keys} job={job} />
      <LoadState of={agents} />
      {agents.data && (
        <Card
          title={sessions.length ? `${count(sessions.length, 'agent')} connected` : 'No agents are connected'}
          aside={emergencyStop}
        >
          {sessions.length === 0 ? (
            <Muted>Start from the agent’s own app. It sends you here to approve it.</Muted>
          ) : (
            <PagedList entries={sessions}>
              {(session) => (
                <AgentItem
                  key={session.id}
                  session={session}
                  keyActive={keyState(account, session.signingKey) !== 'revoked'}
                  revokeNonce={agents.data.known.get(session.signingKey)?.revokeNonce}
                  busy={job.busy}
                  onDisconnect={() => job.startOrSkip(disconnectJob(address, session), WITHOUT_KEYS)}
                />
              )}
            </PagedList>
          )}
        </Card>
      )}
    </Page>
  );
}
