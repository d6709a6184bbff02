import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLegacyKey } from '../../custody/legacy-key-query.ts';
import { SaveRecoveryFile } from '../../custody/save-recovery-file.tsx';
import { announceChange } from '../../lib/news.ts';
import { Button } from '../../ui/button.tsx';
import { Card, Fact, Facts, Muted } from '../../ui/layout.tsx';
import { Badge, Failure, Notice, type Tone } from '../../ui/notice.tsx';
import { formatTime } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import type { VaultRecord } from '../../vault/format.ts';
import { deleteLegacyKeyIfBackedUp, hasDamagedCode, setsIn } from '../../vault/secrets.ts';
import {
  askForPersistentStorage,
  isStoragePersistent,
  type BackupState,
  type StoredVault,
} from '../../vault/storage.ts';

interface Verdict {
  tone: Tone;
  answer: string;
  explanation: string;
}

const VERDICTS: Record<BackupState | 'kits only' | 'damaged code', Verdict> = {
  proved: {
    tone: 'good',
    answer: 'Yes',
    explanation:
      'Your recovery file and any one vault code bring your keys back, on any machine. Keep them in different places.',
  },
  'out-of-date': {
    tone: 'warn',
    answer: 'Partly',
    explanation:
      'Your saved file still brings back control of your contract, but only with the codes and passkeys that you had when you saved it. Save a new one.',
  },
  'kits only': {
    tone: 'warn',
    answer: 'Partly',
    explanation: 'Enough of your team’s kits bring your keys back. To recover by yourself, save a recovery file too.',
  },
  'damaged code': {
    tone: 'warn',
    answer: 'Partly',
    explanation:
      'Some of your vault codes may open nothing, because part of these keys is damaged, here and in your recovery file. Replace the codes, and save a new file.',
  },
  unproved: {
    tone: 'bad',
    answer: 'No',
    explanation: 'This browser has not seen a saved recovery file yet. A vault code opens nothing without the file.',
  },
};

function verdictOn(record: VaultRecord, backup: BackupState): Verdict {
  if (backup === 'proved' && hasDamagedCode(record)) return VERDICTS['damaged code'];
  if (backup === 'unproved' && setsIn(record).length > 0) return VERDICTS['kits only'];
  return VERDICTS[backup];
}

function StoragePersistence(): ReactNode {
  const persistent = useQuery({ queryKey: ['persistent'], queryFn: isStoragePersistent });
  const ask = useAction(async () => {
    if (!(await askForPersistentStorage()))
      throw new Error('The browser said no. Your recovery file is what keeps the keys safe.');
    await persistent.refetch();
  });
  if (persistent.data === undefined) return '…';
  if (persistent.data) return 'The browser has promised to keep your keys';
  return (
    <>
      The browser has not promised to keep your keys, and may clear them when space runs low. Safari clears them after
      seven days of use without a visit to this site.{' '}
      <Button variant="link" disabled={ask.pending} onClick={() => ask.run()}>
        Ask the browser to keep them
      </Button>
      <Failure error={ask.error} />
    </>
  );
}

function LegacyKeyWarning({ record, proved }: { record: VaultRecord; proved: boolean }): ReactNode {
  const contract = { address: record.account?.contractAddress ?? '', ownerPublicKey: record.ownerPublicKey };
  const remove = useAction(() => deleteLegacyKeyIfBackedUp(contract).then(announceChange));
  if (!useLegacyKey(contract).data) return null;
  return (
    <Notice
      tone="warn"
      title="An unprotected copy of your owner key is still in this browser"
      action={proved && <Button onClick={() => remove.run()}>Delete that copy</Button>}
    >
      {proved
        ? 'Your recovery file is saved, so that copy can go.'
        : 'It is deleted once you have saved a recovery file and picked it below.'}
      <Failure error={remove.error} />
    </Notice>
  );
}

export function Readiness({ vault: { record, notes, backup } }: { vault: StoredVault }): ReactNode {
  const { tone, answer, explanation } = verdictOn(record, backup);
  return (
    <Card title="Could I recover today?" aside={<Badge tone={tone}>{answer}</Badge>}>
      <Muted>{explanation}</Muted>
      <Facts>
        <Fact name="File last checked">{notes.proof ? formatTime(notes.proof.at) : 'Never'}</Fact>
        <Fact name="Keys last changed">{formatTime(record.created)}</Fact>
        <Fact name="In this browser">
          <StoragePersistence />
        </Fact>
      </Facts>
      <LegacyKeyWarning record={record} proved={backup === 'proved'} />
      <SaveRecoveryFile record={record} proved={backup === 'proved'} />
    </Card>
  );
}
