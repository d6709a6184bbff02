import { Bot, FingerprintPattern, ShieldCheck, Users, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import * as z from 'zod/mini';
import { useOwnerKey, useVault } from '../../contract/vault-query.ts';
import { readStored, writeStored } from '../../lib/web-storage.ts';
import { useConfig } from '../../session/config.ts';
import { useAccount } from '../../session/session.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { CopyButton } from '../../ui/copy-button.tsx';
import { Card, Muted, Row, ScreenReaderOnly } from '../../ui/layout.tsx';
import { Item, List } from '../../ui/list.tsx';
import { passkeysHere, passkeysSupported } from '../../vault/secrets.ts';
import styles from './overview.module.css';

/** A step that the admin may do without. One that cannot wait is a notice instead. */
interface Step {
  id: string;
  isDue: boolean;
  to: string;
  icon: LucideIcon;
  title: string;
  why: string;
}

function useSteps(): Step[] {
  const { mfaEnabled } = useAccount();
  const record = useVault().data?.record;
  return [
    {
      id: 'passkey',
      isDue: record !== undefined && passkeysSupported() && passkeysHere(record).length === 0,
      to: '/backup#passkeys',
      icon: FingerprintPattern,
      title: 'Add a passkey',
      why: 'Approve with your fingerprint, face or PIN, instead of typing a vault code.',
    },
    {
      id: 'two-step',
      isDue: mfaEnabled === false,
      to: '/security',
      icon: ShieldCheck,
      title: 'Turn on two-step sign-in',
      why: 'A stolen password is then not enough to get into your account.',
    },
    {
      id: 'team',
      isDue: record !== undefined && !record.slots.some(({ kind }) => kind === 'shares'),
      to: '/backup#team',
      icon: Users,
      title: 'Set up team recovery',
      why: 'A few colleagues together can then recover the keys, even after you have left.',
    },
  ];
}

function ConnectFirstAgent(): ReactNode {
  const address = useConfig().data?.mcpUrl;
  return (
    <Item icon={<Bot />}>
      <h3>Connect your first agent</h3>
      <Muted>
        An agent is an AI app, such as Claude. Once you approve it, it can record witnesses for you: proof that a file
        existed at that time. {address && 'Add this address to the app as a connector.'}
      </Muted>
      <Row>
        {address && (
          <>
            <code className={styles.address} translate="no">
              {address}
            </code>
            <CopyButton text={address} what="the address" />
          </>
        )}
        <LinkButton variant="primary" to="/agents?connect">
          Show the steps for my app
        </LinkButton>
      </Row>
    </Item>
  );
}

/** What is left to set up. For a new organisation, it starts with connecting an agent. */
export function NextSteps({ isNew }: { isNew: boolean }): ReactNode {
  const storageKey = `witnium.dismissed:${useOwnerKey()}`;
  const [dismissed, setDismissed] = useState(() => readStored('localStorage', storageKey, z.array(z.string())) ?? []);
  const steps = useSteps().filter(({ id, isDue }) => isDue && !dismissed.includes(id));
  if (steps.length === 0 && !isNew) return null;

  function dismiss(id: string): void {
    writeStored('localStorage', storageKey, [...dismissed, id]);
    setDismissed([...dismissed, id]);
  }

  return (
    <Card title={isNew ? 'Get started' : 'Still to set up'}>
      <List>
        {isNew && <ConnectFirstAgent />}
        {steps.map(({ id, to, icon: Icon, title, why }) => (
          <Item
            key={id}
            icon={<Icon />}
            actions={
              <Button variant="link" onClick={() => dismiss(id)}>
                Dismiss<ScreenReaderOnly> “{title}”</ScreenReaderOnly>
              </Button>
            }
          >
            <h3>
              <Link to={to}>{title}</Link>
            </h3>
            <Muted>{why}</Muted>
          </Item>
        ))}
      </List>
    </Card>
  );
}
