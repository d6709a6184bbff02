import type { ReactNode } from 'react';
import type { ConsentRequest, ScopeNames } from '../../api/shapes.ts';
import { agentName, describedAt, destinationOf, scopeInWords, type Destination } from '../../session/agent-words.ts';
import { Muted, Stack } from '../../ui/layout.tsx';
import { Badge } from '../../ui/notice.tsx';
import { Name } from '../../ui/text.tsx';
import styles from './consent.module.css';

const JUST_STARTED = 'Approve only if you just started connecting it.';
const ADVICE: Record<Destination['kind'], string> = {
  web: 'Approve only if you know this site and started there.',
  unencrypted: 'This address is not encrypted, so others on the network could take the answer.',
  loopback: JUST_STARTED,
  app: `That opens an app on this device, and any app can claim such an address. ${JUST_STARTED}`,
  invalid: '',
};

/** Where the answer goes. A local port says nothing about who listens on it, so it shows only beside the exact messages. */
export function DestinationName({ request }: { request: ConsentRequest }): ReactNode {
  const { kind, name } = destinationOf(request.redirectUri);
  return kind === 'loopback' ? 'a program on this computer' : <span translate="no">{name}</span>;
}

/** Shows who asks, where the answer goes, and what it will allow. */
export function RequestSummary({
  request,
  scopeNames,
}: {
  request: ConsentRequest;
  scopeNames?: ScopeNames;
}): ReactNode {
  const { client, redirectUri, scopes } = request;
  const source = describedAt(client.id);
  return (
    <>
      <dl className={styles.asker}>
        <div>
          <dt>It calls itself</dt>
          <dd>
            <strong>
              “<Name>{agentName(client.name)}</Name>”
            </strong>
            <small>The name is self-declared. Any app can take any name.</small>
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
            <strong>
              <DestinationName request={request} />
            </strong>
            <small>{ADVICE[destinationOf(redirectUri).kind]}</small>
          </dd>
        </div>
      </dl>
      <Stack tight>
        <h2>It asks to</h2>
        <ul>
          {scopes.length === 0 && <li>Connect, without naming any permission</li>}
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
        <Muted>Whatever it asks for, it gets a key that can sign witnesses until you disconnect it.</Muted>
      </Stack>
    </>
  );
}
