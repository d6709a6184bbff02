import type { ReactNode } from 'react';
import type { AgentSession, ConsentRequest } from '../../api/shapes.ts';
import { BackupWarning } from '../../custody/backup-warning.tsx';
import { agentName, destinationOf, grantsAnything } from '../../session/agent-words.ts';
import { Details, Muted } from '../../ui/layout.tsx';
import { AppLink } from '../../ui/link.tsx';
import { Notice } from '../../ui/notice.tsx';
import { formatTime } from '../../ui/text.tsx';
import type { Consent } from './consent-store.ts';

/** The one warning that matters most to the decision, if any does. */
export function RequestWarning({ consent: { request, account, keys } }: { consent: Consent }): ReactNode {
  if (!grantsAnything(request.scopes)) {
    return (
      <Notice tone="warn" title="This agent will probably not be able to do anything">
        It has not asked to read or record witnesses, yet it would get a key. Deny it, and tell its maker.
      </Notice>
    );
  }
  if (account.paused) {
    return (
      <Notice tone="warn" title="Recording is paused">
        This agent can record nothing until you resume it under <AppLink to="/agents">Agents</AppLink>.
      </Notice>
    );
  }
  if (!request.scopes.includes('offline_access')) {
    return (
      <Notice tone="warn" title="This agent will stop working after about an hour">
        It has not asked to stay connected. For a connection that lasts, deny it and{' '}
        <AppLink to="/agents?connect">follow the steps for your app</AppLink>, such as VS Code.
        <Details>An app must ask for the scope offline_access, and send prompt=consent.</Details>
      </Notice>
    );
  }
  return keys.vault && <BackupWarning state={keys.vault.backup} />;
}

/** The list of agents has no client ids, so this compares names and hosts. A local program's port varies, and is ignored. */
function findSameAgent(sessions: AgentSession[], { client, redirectUri }: ConsentRequest): AgentSession | undefined {
  const hostOf = (uri: string): string => destinationOf(uri).name.replace(/:\d+$/, '');
  return sessions.find(
    (session) =>
      agentName(session.clientName) === agentName(client.name) && hostOf(session.redirectUri) === hostOf(redirectUri),
  );
}

export function SameAgentNote({ consent: { sessions, request } }: { consent: Consent }): ReactNode {
  const same = findSameAgent(sessions, request);
  if (!same) return null;
  return (
    <Muted>
      This agent may be connected already: you have one with this name, which connected {formatTime(same.createdAt)}.
      Approving adds another.
    </Muted>
  );
}
