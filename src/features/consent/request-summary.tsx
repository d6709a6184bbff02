import type { ReactNode } from 'react';
import type { AgentSession, ConsentRequest } from '../../api/shapes.ts';
import {
  agentName,
  describedAt,
  destinationOf,
  grantsAnything,
  scopeInWords,
  type Destination,
} from '../../session/agent-words.ts';
import { Details, Stack } from '../../ui/layout.tsx';
import { Badge, Notice } from '../../ui/notice.tsx';
import { formatTime, Name } from '../../ui/text.tsx';
import styles from './consent.module.css';

const ABOUT: Record<Destination['kind'], string> = {
  web: 'Approve only if you know this site and started there.',
  unencrypted: 'This address is not encrypted, so others on the network could take the answer.',
  loopback: 'That is a program on this computer. Approve only if you just started connecting it.',
  app: 'That opens an app on this device, and any app can claim such an address. Approve only if you just started connecting it.',
  invalid: '',
};

/** The list of connections has no client ids, so the name and the address stand in. A local program's port varies. */
function sameAgentIn(sessions: AgentSession[], { client, redirectUri }: ConsentRequest): AgentSession | undefined {
  const place = (uri: string): string => destinationOf(uri).name.replace(/:\d+$/, '');
  return sessions.find(
    (session) =>
      agentName(session.clientName) === agentName(client.name) && place(session.redirectUri) === place(redirectUri),
  );
}

/** Who asks, where the answer goes, and what it will allow. */
export function RequestSummary({
  request,
  sessions,
}: {
  request: ConsentRequest;
  sessions: AgentSession[];
}): ReactNode {
  const { client, redirectUri, scopes } = request;
  const source = describedAt(client.id);
  const connected = sameAgentIn(sessions, request);
  const destination = destinationOf(redirectUri);
  return (
    <>
      <dl className={styles.asker}>
        <div>
          <dt>It calls itself</dt>
          <dd>
            <strong>
              <Name>{agentName(client.name)}</Name>
            </strong>
            <small>The name is self-declared. Anyone can register any name.</small>
          </dd>
        </div>
        {source && (
          <div>
            <dt>Its description comes from</dt>
            <dd>
              <strong translate="no">{source}</strong>
            </dd>
          </div>
        )}
        <div>
          <dt>Your answer goes to</dt>
          <dd>
            <strong translate="no">{destination.name}</strong>
            <small>{ABOUT[destination.kind]}</small>
          </dd>
        </div>
      </dl>
      <Stack tight>
        <h2>It will be able to</h2>
        <ul>
          {scopes.length === 0 && <li>Hold a signing key on your contract. It names no permission.</li>}
          {[...new Set(scopes)].map((scope) => (
            <li key={scope}>
              {scopeInWords(scope) ?? (
                <>
                  <Badge tone="warn">Unknown permission</Badge>{' '}
                  <code>
                    <Name>{scope}</Name>
                  </code>
                </>
              )}
            </li>
          ))}
        </ul>
      </Stack>
      {!grantsAnything(scopes) && (
        <Notice tone="warn" title="This agent will not be able to do anything">
          It has not asked to read or record witnesses, yet it would get a key on your contract. Deny it, and tell its
          maker.
        </Notice>
      )}
      {!scopes.includes('offline_access') && (
        <Notice tone="warn" title="This agent will stop working after about an hour">
          It has not asked to stay connected, so you would have to approve it again.
          <Details>Its maker must ask for the scope offline_access, and send prompt=consent.</Details>
        </Notice>
      )}
      {connected && (
        <Notice tone="info" title="This agent is connected already">
          An agent with this name and address has been connected since {formatTime(connected.createdAt)}. Approving
          gives it a second key. You can disconnect the earlier one under Agents.
        </Notice>
      )}
    </>
  );
}
