import { useState, type ReactNode } from 'react';
import { SaveCodes } from '../../custody/save-codes.tsx';
import { useUnlock } from '../../custody/unlock.tsx';
import { announceChange } from '../../shared/news.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Card, Muted, Row } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { count, formatTime } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { knownSlots, type KnownSlot, type VaultRecord } from '../../vault/format.ts';
import { newCodeSet, replaceCodes, setsIn, type Draft } from '../../vault/secrets.ts';
import { changeRecord } from '../../vault/storage.ts';
import { RemovalLimit } from './removal-limit.tsx';

export function CodesCard({ record, fileIsCurrent }: { record: VaultRecord; fileIsCurrent: boolean }): ReactNode {
  const orgName = record.account?.orgName ?? record.account?.email ?? '';
  const unlock = useUnlock();
  const [offered, setOffered] = useState<Draft & { slots: KnownSlot[] }>();
  const [replaced, setReplaced] = useState(false);
  const current = knownSlots(record).filter(({ kind }) => kind === 'code');

  const start = useAction(async () => {
    const what = (
      <>
        <p>You get three new codes. The present ones keep working until you have typed a new one back.</p>
        {setsIn(record).length > 0 && <p>Your team’s kits keep working as they are.</p>}
        <RemovalLimit what="the old codes" />
      </>
    );
    const unlocked = await unlock({ title: 'Replace your codes?', what, record });
    if (!unlocked) return;
    const { codes, slots } = await newCodeSet(unlocked);
    setOffered({ codes, slots, record: replaceCodes(record, slots) });
  });

  async function commit({ record: seen, slots }: NonNullable<typeof offered>): Promise<void> {
    await changeRecord(seen, (stored) => replaceCodes(stored, slots));
    await announceChange();
    setOffered(undefined);
    setReplaced(true);
  }

  return (
    <Card title="Vault codes" aside={<Button onClick={() => start.run()}>Replace codes</Button>}>
      <Muted>
        {current[0]
          ? `${count(current.length, 'code')}, made ${formatTime(current[0].created)}. Each opens your keys by itself, any number of times. They cannot be shown again.`
          : 'There are none, so only a passkey opens your keys here.'}
      </Muted>
      <Failure error={start.error} />
      {replaced && !fileIsCurrent && (
        <Notice tone="good" title="Codes replaced">
          Save a new recovery file now, and keep the old codes until you have: the new ones do not open your old file.
        </Notice>
      )}
      {offered && (
        <Dialog title="Save your new codes" onClose={() => setOffered(undefined)}>
          <SaveCodes draft={offered} orgName={orgName} onTypedBack={() => commit(offered)} />
          <Row>
            <Button variant="link" onClick={() => setOffered(undefined)}>
              Cancel and keep the old codes
            </Button>
          </Row>
        </Dialog>
      )}
    </Card>
  );
}
