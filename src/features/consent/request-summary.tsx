import type { ReactNode } from 'react';
import type { ConsentRequest } from '../../api/shapes.ts';
import { agentName, destinationOf, scopeInWords, type Destination } from '../../contract/agent-words.ts';
import { Stack } from '../../ui/layout.tsx';
import { Badge, Notice } from '../../ui/notice.tsx';
import { Name } from '../../ui/text.tsx';
import styles from './consent.module.css';

const ABOUT: Record<Destination['kind'], string> = {
  web: 'Approve only if you know this site and started there.',
  unencrypted: 'This address is not encrypted, so others on the network could take the answer.',
  loopback: 'That is a program on this computer. Approve only if you just started connecting it.',
  app: 'That opens an app on this device, and any app can claim such an address. Approve only if you just started connecting it.',
  invalid: '',
};

/** Who asks, where the answer goes, and what it will allow. */
export function RequestSummary({ request: { client, redirectUri, scopes } }: { request: ConsentRequest }): ReactNode {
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
        <div>
          <dt>Your answer goes to</dt>
          <dd>
            <strong>{destination.name}</strong>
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
      {!scopes.includes('offline_access') && (
        <Notice tone="warn" title="This agent will stop working after about an hour">
          To stay connected, its maker must ask for <code>offline_access</code> and send <code>prompt=consent</code>.
        </Notice>
      )}
    </>
  );
}
