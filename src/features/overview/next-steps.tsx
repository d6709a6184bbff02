import { Bot, FingerprintPattern, LifeBuoy, ShieldCheck, Users, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import * as z from 'zod/mini';
import { useOwnerKey, useVault } from '../../contract/vault-query.ts';
import { useAccount } from '../../session/session.ts';
import { readStored, writeStored } from '../../lib/web-storage.ts';
import { Button } from '../../ui/button.tsx';
import { Card, Muted, ScreenReaderOnly } from '../../ui/layout.tsx';
import { Item, List } from '../../ui/list.tsx';
import { Badge } from '../../ui/notice.tsx';
import { passkeysHere, passkeysSupported } from '../../vault/secrets.ts';

interface Step {
  id: string;
  isDue: boolean;
  to: string;
  icon: LucideIcon;
  title: string;
  why: string;
  /** An urgent step protects against losing the contract, so it cannot be dismissed. */
  urgent?: boolean;
}

function useSteps(agentCount: number | undefined): Step[] {
  const { mfaEnabled } = useAccount();
  const { record, backup } = useVault().data ?? {};
  const canAddPasskey = record !== undefined && passkeysSupported() && passkeysHere(record).length === 0;
  const lacksTeamRecovery = record !== undefined && !record.slots.some(({ kind }) => kind === 'shares');
  return [
    {
      id: 'file',
      isDue: backup === 'unproved',
      urgent: true,
      to: '/backup',
      icon: LifeBuoy,
      title: 'Save your recovery file',
      why: 'Your keys are not backed up. If this browser’s data is lost, so is your contract, for good.',
    },
    {
      id: 'new file',
      isDue: backup === 'out-of-date',
      urgent: true,
      to: '/backup',
      icon: LifeBuoy,
      title: 'Save a new recovery file',
      why: 'Your recovery file is out of date: your keys, or the ways to open them, changed after you saved it.',
    },
    {
      id: 'passkey',
      isDue: canAddPasskey,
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
      isDue: lacksTeamRecovery,
      to: '/backup#team',
      icon: Users,
      title: 'Set up team recovery',
      why: 'A few colleagues together can then recover the keys, even after you have left.',
    },
    {
      id: 'agent',
      isDue: agentCount === 0,
      to: '/agents',
      icon: Bot,
      title: 'Connect an agent',
      why: 'Let an AI agent record witnesses for you, with a key of its own.',
    },
  ];
}

/** What is left to do, the urgent first. `agentCount` is undefined while it is not known. */
export function NextSteps({ agentCount }: { agentCount: number | undefined }): ReactNode {
  const storageKey = `witnium.dismissed:${useOwnerKey()}`;
  const [dismissed, setDismissed] = useState(() => readStored('localStorage', storageKey, z.array(z.string())) ?? []);
  const steps = useSteps(agentCount).filter(({ id, isDue }) => isDue && !dismissed.includes(id));
  if (steps.length === 0) return null;

  function dismiss(id: string): void {
    writeStored('localStorage', storageKey, [...dismissed, id]);
    setDismissed([...dismissed, id]);
  }

  return (
    <Card title="Next steps">
      <List>
        {steps.map(({ id, to, icon: Icon, title, why, urgent }) => (
          <Item
            key={id}
            icon={<Icon />}
            actions={
              urgent ? (
                <Badge tone="warn">Do this first</Badge>
              ) : (
                <Button variant="link" onClick={() => dismiss(id)}>
                  Dismiss<ScreenReaderOnly> “{title}”</ScreenReaderOnly>
                </Button>
              )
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
