import { Bot } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { isUnsupported } from '../../api/errors.ts';
import { useInventory } from '../../contract/key-inventory.ts';
import { LeftBehindNotice } from '../../contract/left-behind.tsx';
import { useOwnerAction } from '../../contract/owner-action.tsx';
import { PauseButton, PausedNotice } from '../../contract/pause-control.tsx';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Muted, Stack } from '../../ui/layout.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Failure } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Name } from '../../ui/text.tsx';
import { AgentsTable } from './agents-table.tsx';
import { ConnectAgent } from './connect-agent.tsx';
import { useDisconnect } from './disconnect.tsx';
import { useEmergencyStop } from './emergency-stop.tsx';

export function AgentsPage(): ReactNode {
  const { orgName } = useAccount();
  const inventory = useInventory();
  const ownerAction = useOwnerAction();
  const { disconnect, dialog } = useDisconnect(inventory, ownerAction);
  const emergencyStop = useEmergencyStop(inventory, ownerAction);
  const [search, setSearch] = useSearchParams();
  const showSteps = (show: boolean): void => setSearch(show ? 'connect' : '', { replace: true });

  const { agents, keys } = inventory;
  const { sessions = [], apps = [] } = agents.data ?? {};
  const unlabelled = sessions.map(({ signingKey }) => inventory.signerOf(signingKey)).filter(({ label }) => !label);
  const hasLookalikes = keys && new Set(unlabelled.map(({ ownName }) => ownName)).size < unlabelled.length;
  const tableProps = { inventory, busy: ownerAction.busy, onDisconnect: disconnect };
  return (
    <Page
      title="Agents"
      lead={<>AI apps that may record witnesses for {orgName ? <Name>{orgName}</Name> : 'you'}.</>}
      actions={
        <>
          <PauseButton ownerAction={ownerAction} />
          {emergencyStop.button}
          <Button variant="primary" onClick={() => showSteps(true)}>
            Connect an agent
          </Button>
        </>
      }
    >
      {ownerAction.status}
      {emergencyStop.pauseAdvice}
      <PausedNotice ownerAction={ownerAction} />
      {/* The result of a stop names the keys that remain. */}
      {!ownerAction.status && <LeftBehindNotice keys={keys} ownerAction={ownerAction} />}
      {isUnsupported(agents.error) ? (
        <Failure error={agents.error}>
          Agents cannot be listed or disconnected here. Disconnect one from its own app.
        </Failure>
      ) : (
        <LoadState of={agents} />
      )}
      {agents.error && sessions.length + apps.length > 0 && (
        <Muted>This list is from earlier, and may be out of date.</Muted>
      )}
      {agents.isSuccess && sessions.length === 0 && (
        // An app may be an agent whose key the server does not name.
        <Empty icon={Bot} title={apps.length > 0 ? 'No agent with a key is connected' : 'No agents are connected'}>
          An agent is an AI app, such as Claude, that records witnesses in your name. You approve each one, and can
          disconnect it at any time.
        </Empty>
      )}
      {sessions.length > 0 && <AgentsTable kind="Agent" sessions={sessions} {...tableProps} />}
      {hasLookalikes && (
        <Muted>
          Some of these have the same name, and no label in this browser. If you are unsure which one to stop,
          disconnect both: an agent can be connected again.
        </Muted>
      )}
      {apps.length > 0 && (
        <>
          <Stack tight>
            <h2>Other apps</h2>
            <Muted>These have no key of their own. Such an app usually only signs you in, or reads.</Muted>
          </Stack>
          <AgentsTable kind="App" sessions={apps} {...tableProps} />
        </>
      )}
      {dialog}
      {search.has('connect') && <ConnectAgent onClose={() => showSteps(false)} />}
    </Page>
  );
}
