import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { BACKUP_WARNINGS } from '../../custody/backup-warning.tsx';
import { CheckSavedFile, RecoveryFileButtons } from '../../custody/save-recovery-file.tsx';
import { digestOfAgentsAndLabels, lastFullBackup } from '../../history/last-full-backup.ts';
import { Card, Details, Fact, Facts, Muted } from '../../ui/layout.tsx';
import { Badge, Notice, type Tone } from '../../ui/notice.tsx';
import { When } from '../../ui/when.tsx';
import { hasDamagedCode, setsIn } from '../../vault/secrets.ts';
import type { StoredVault } from '../../vault/storage.ts';
import { StoragePersistence } from './storage-persistence.tsx';

interface Verdict {
  tone: Tone;
  answer: string;
  headline: string;
  explanation: string;
}

const VERDICTS = {
  proved: {
    tone: 'good',
    answer: 'Yes',
    headline: 'Your keys are backed up',
    explanation:
      'Your backup and any one vault code bring them back, on any computer. Keep the two in different places.',
  },
  'out-of-date': {
    tone: 'warn',
    answer: 'Partly',
    headline: BACKUP_WARNINGS['out-of-date'].title,
    explanation: 'It opens only with the codes and passkeys that you had when you saved it. Download a new backup.',
  },
  'kits only': {
    tone: 'warn',
    answer: 'Partly',
    headline: 'Only your team can bring your keys back',
    explanation: 'That takes enough of their kits. To recover by yourself, download a backup too.',
  },
  'damaged code': {
    tone: 'warn',
    answer: 'Partly',
    headline: 'Some of your vault codes may open nothing',
    explanation:
      'Part of these keys is damaged, here and in your backup. Replace the codes, and download a new backup.',
  },
  unproved: {
    tone: 'bad',
    answer: 'No',
    headline: BACKUP_WARNINGS.unproved.title,
    explanation:
      'A vault code opens nothing without a backup. Download one and pick it below. If you have one already, test it.',
  },
} satisfies Record<string, Verdict>;

function verdictOn({ record, backup }: StoredVault): Verdict {
  if (backup === 'proved' && hasDamagedCode(record)) return VERDICTS['damaged code'];
  if (backup === 'unproved' && setsIn(record).length > 0) return VERDICTS['kits only'];
  return VERDICTS[backup];
}

function HistoryReminder({ vault }: { vault: StoredVault }): ReactNode {
  const { ownerPublicKey } = vault.record;
  const { data: digest, isError } = useQuery({
    queryKey: ['history-digest', ownerPublicKey],
    queryFn: () => digestOfAgentsAndLabels(ownerPublicKey),
  });
  const last = lastFullBackup(vault);
  if (isError)
    return <Notice tone="warn">Your labels and activity could not be read just now. Reload to try again.</Notice>;
  if (digest === undefined || digest === (last?.digest ?? '')) return null;
  return (
    <Notice
      tone="warn"
      title={
        last
          ? 'Agents or labels have changed since your last full backup'
          : 'Your labels and activity are not backed up'
      }
    >
      Download {last ? 'a new one' : 'a full backup'} to take them to another computer.
    </Notice>
  );
}

function LastFullBackup({ vault }: { vault: StoredVault }): ReactNode {
  const last = lastFullBackup(vault);
  if (!last) return 'None from this browser';
  return last.at ? <When at={last.at} /> : 'The one that you restored here';
}

export function Readiness({ vault }: { vault: StoredVault }): ReactNode {
  const { record, notes, backup } = vault;
  const { tone, answer, headline, explanation } = verdictOn(vault);
  return (
    <Card title="Could I recover today?" aside={<Badge tone={tone}>{answer}</Badge>}>
      <Notice tone={tone === 'good' ? 'good' : 'warn'} title={headline}>
        {explanation}
      </Notice>
      {tone === 'good' && <HistoryReminder vault={vault} />}
      {backup !== 'proved' && <CheckSavedFile record={record} />}
      <Facts>
        <Fact name="Last checked">{notes.proof ? <When at={notes.proof.at} /> : 'Never'}</Fact>
        <Fact name="Last full backup">
          <LastFullBackup vault={vault} />
        </Fact>
      </Facts>
      <Muted>
        A full backup is one zip. Your keys in it are encrypted, but the names of your agents, keys and files are
        readable. The recovery file and the printed sheet hold only the keys.
      </Muted>
      <RecoveryFileButtons record={record} />
      <Details>
        <p>
          Your keys last changed: <When at={record.created} />.
        </p>
        <StoragePersistence />
        <p>
          Unlock your keys only in a browser that you trust. An extension, or a script on this site, could read them
          when you do.
        </p>
      </Details>
    </Card>
  );
}
