import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useJob } from '../../contract/job.tsx';
import { useInventory } from '../../contract/key-inventory.ts';
import { LeftBehindNotice } from '../../contract/left-behind.tsx';
import { RotationNotice } from '../../contract/rotation-notice.tsx';
import { useVault } from '../../contract/vault-query.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { useAccount } from '../../session/session.ts';
import { Card, Fact, Facts, type Children } from '../../ui/layout.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Badge, type Tone } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { count, Name } from '../../ui/text.tsx';
import type { BackupState } from '../../vault/store.ts';

const BACKUP_WORDS: Record<BackupState, [Tone, string]> = {
  proved: ['good', 'Saved and proved'],
  'out-of-date': ['warn', 'Out of date'],
  unproved: ['warn', 'Not saved yet'],
};

export function OverviewPage({ children }: Children): ReactNode {
  const { orgName, contract, mfaEnabled, signingKeys } = useAccount();
  const vault = useVault();
  const { agents, keys } = useInventory();
  const job = useJob();
  const [backupTone, backupWords] = vault.data
    ? BACKUP_WORDS[vault.data.backup]
    : (['warn', 'Keys not at hand'] as const);
  const unrecognised = keys?.filter(({ role }) => role === 'unrecognised').length ?? 0;
  return (
    <Page title="Overview" lead={<Name>{orgName}</Name>}>
      {job.status}
      <RotationNotice job={job} />
      <LeftBehindNotice keys={keys} job={job} />
      {agents.error && <LoadState of={agents} />}
      <Card title="At a glance">
        <Facts>
          <Fact name="Recovery file">
            <Link to="/backup">
              <Badge tone={backupTone}>{backupWords}</Badge>
            </Link>
          </Fact>
          <Fact name="Two-step sign-in">
            {mfaEnabled ? <Badge tone="good">On</Badge> : <Link to="/security">Off: set it up</Link>}
          </Fact>
          <Fact name="Connected">
            {agents.data ? <Link to="/agents">{count(agents.data.sessions.length, 'agent')}</Link> : '…'}
          </Fact>
          <Fact name="Can sign">
            <Link to="/keys">
              {count(signingKeys.filter(({ revokedAt }) => revokedAt === null).length, 'active key')}
            </Link>{' '}
            {unrecognised > 0 && <Badge tone="warn">{unrecognised} unrecognised</Badge>}
          </Fact>
        </Facts>
      </Card>
      <Card
        title="Contract"
        aside={contract.paused ? <Badge tone="warn">Paused</Badge> : <Badge tone="good">Active</Badge>}
      >
        <Facts>
          <Fact name="Address">
            <KeyChip value={contract.address} />
          </Fact>
          <Fact name="Owner key">
            <KeyChip value={contract.ownerPublicKey} />
          </Fact>
          <Fact name="Version">
            <Name>{contract.version}</Name>
          </Fact>
        </Facts>
      </Card>
      {children}
    </Page>
  );
}
