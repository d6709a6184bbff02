import { useState, type ReactNode } from 'react';
import { useUnlock } from '../../custody/unlock.tsx';
import { count } from '../../lib/count.ts';
import { Button } from '../../ui/button.tsx';
import { Card, Muted } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { formatTime } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { knownSlots, type VaultRecord } from '../../vault/format.ts';
import { newCodeSet, replaceCodes, setsIn } from '../../vault/secrets.ts';
import { NewCodes, type PendingCodes } from './new-codes.tsx';
import { OldCopiesWarning } from './old-copies-warning.tsx';

export function CodesCard({ record, fileIsCurrent }: { record: VaultRecord; fileIsCurrent: boolean }): ReactNode {
  const unlock = useUnlock();
  const [pending, setPending] = useState<PendingCodes>();
  const [replaced, setReplaced] = useState(false);
  const codeSlots = knownSlots(record).filter(({ kind }) => kind === 'code');

  const start = useAction(async () => {
    const what = (
      <>
        <p>You get three new codes. The present ones keep working until you have typed a new one back.</p>
        {setsIn(record).length > 0 && <p>Your team’s kits keep working as they are.</p>}
        <OldCopiesWarning what="the old codes" />
      </>
    );
    const unlocked = await unlock({ title: 'Replace your codes?', what, record });
    if (!unlocked) return;
    const { codes, slots } = await newCodeSet(unlocked);
    setPending({ codes, slots, record: replaceCodes(record, slots) });
  });

  function showReplaced(): void {
    setPending(undefined);
    setReplaced(true);
  }

  return (
    <Card
      title="Vault codes"
      aside={
        <Button disabled={pending !== undefined} onClick={() => start.run()}>
          Replace codes
        </Button>
      }
    >
      <Muted>
        {codeSlots[0]
          ? `${count(codeSlots.length, 'code')}, made ${formatTime(codeSlots[0].created)}. Each opens your keys by itself, any number of times. They cannot be shown again.`
          : 'There are none, so only a passkey opens your keys here.'}
      </Muted>
      <Failure error={start.error} />
      {replaced && !fileIsCurrent && (
        <Notice tone="good" title="Codes replaced">
          Save a new recovery file now, and keep the old codes until you have: the new ones do not open your old file.
        </Notice>
      )}
      {pending && <NewCodes pending={pending} onStored={showReplaced} onDiscard={() => setPending(undefined)} />}
    </Card>
  );
}
