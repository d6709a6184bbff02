import type { ReactNode } from 'react';
import type { AgentSession, ConsentRequest, ScopeNames } from '../../api/shapes.ts';
import {
  agentName,
  describedAt,
  destinationOf,
  grantsAnything,
  scopeInWords,
  type Destination,
} from '../../session/agent-words.ts';
import { Details, Muted, Stack } from '../../ui/layout.tsx';
import { Badge, Notice } from '../../ui/notice.tsx';
import { formatTime, Name } from '../../ui/text.tsx';
import styles from './consent.module.css';

const ADVICE: Record<Destination['kind'], string> = {
  web: 'Approve only if you know this site and started there.',
  unencrypted: 'This address is not encrypted, so others on the network could take the answer.',
  loopback: 'That is a program on this computer. Approve only if you just started connecting it.',
  app: 'That opens an app on this device, and any app can claim such an address. Approve only if you just started connecting it.',
  invalid: '',
};

/** The list of agents has no client ids, so this compares names and hosts. A local program's port varies, and is ignored. */
function findSameAgent(sessions: AgentSession[], { client, redirectUri }: ConsentRequest): AgentSession | undefined {
  const hostOf = (uri: string): string => destinationOf(uri).name.replace(/:\d+$/, '');
  return sessions.find(
    (session) =>
      agentName(session.clientName) === agentName(client.name) && hostOf(session.redirectUri) === hostOf(redirectUri),
  );
}

interface Props {
  request: ConsentRequest;
  sessions: AgentSession[];
  scopeNames: ScopeNames | undefined;
}

/** Shows who asks, where the answer goes, and what it will allow. */
export function RequestSummary({ request, sessions, scopeNames }: Props): ReactNode {
  const { client, redirectUri, scopes } = request;
  const source = describedAt(client.id);
  const sameAgent = findSameAgent(sessions, request);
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
            <small>{ADVICE[destination.kind]}</small>
          </dd>
        </div>
      </dl>
      <Stack tight>
        <h2>It asks to</h2>
        <ul>
          {scopes.length === 0 && <li>Hold a signing key on your contract. It names no permission.</li>}
          {[...new Set(scopes)].map((scope) => (
            <li key={scope}>
              {scopeInWords(scope, scopeNames) ?? (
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
        <Muted>Whatever it asks for, it gets a key that your contract accepts for recording witnesses.</Muted>
      </Stack>
      {!grantsAnything(scopes) && (
        <Notice tone="warn" title="This agent will probably not be able to do anything">
          It has not asked to read or record witnesses, yet it would get a key on your contract. Deny it, and tell its
          maker.
        </Notice>
      )}
      {!scopes.includes('offline_access') && (
        <Notice tone="warn" title="This agent will probably stop working after about an hour">
          It has not asked to stay connected, so you would have to approve it again.
          <Details>Its maker must ask for the scope offline_access, and send prompt=consent.</Details>
        </Notice>
      )}
      {sameAgent && (
        <Notice tone="info" title="This agent may be connected already">
          Witnium lists an agent with this name and address, which connected {formatTime(sameAgent.createdAt)}.
          Approving gives it a second key. You can disconnect the earlier one under Agents.
        </Notice>
      )}
    </>
  );
}
