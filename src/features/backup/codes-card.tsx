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
import { codesIdentity, NewCodes, type PendingCodes } from './new-codes.tsx';
import { OldCopiesWarning } from './old-copies-warning.tsx';

interface Replaced {
  /** The codes that this tab stored. */
  codes: string;
  replacedNewerSet: boolean;
}

function ReplacedNotice({ replaced, record, fileIsCurrent }: Props & { replaced: Replaced }): ReactNode {
  if (replaced.codes !== codesIdentity(record)) {
    return (
      <Notice tone="bad" title="Another tab has replaced the codes again">
        The ones that you saved here no longer open this browser’s keys. Keep the set from the other tab.
      </Notice>
    );
  }
  if (fileIsCurrent) return null;
  return (
    <Notice tone="good" title="Codes replaced">
      {replaced.replacedNewerSet && 'They replace the set that was just made in another tab. '}
      Download a new backup now, and keep the old codes until you have: the new ones do not open your old backup.
    </Notice>
  );
}

interface Props {
  record: VaultRecord;
  fileIsCurrent: boolean;
}

export function CodesCard({ record, fileIsCurrent }: Props): ReactNode {
  const unlock = useUnlock();
  const [pending, setPending] = useState<PendingCodes>();
  const [replaced, setReplaced] = useState<Replaced>();
  const codeSlots = knownSlots(record).filter(({ kind }) => kind === 'code');

  const start = useAction(async () => {
    const what = (
      <>
        <p>You get three new codes. The present ones keep working until you have typed a new one back.</p>
        {setsIn(record).length > 0 && <p>Your team’s kits keep working as they are.</p>}
        <OldCopiesWarning what="the old codes" />
      </>
    );
    const unlocked = await unlock({ title: 'Replace your codes?', action: 'replace codes', what, record });
    if (!unlocked) return;
    const { codes, slots } = await newCodeSet(unlocked);
    setPending({
      codes,
      slots,
      record: replaceCodes(record, slots),
      replaces: codesIdentity(record),
      deadline: unlocked.secret.until,
      approvedWith: unlocked.approvedWith,
    });
  });

  function showReplaced(replacedNewerSet: boolean): void {
    setPending(undefined);
    setReplaced(pending && { codes: codesIdentity(pending.record), replacedNewerSet });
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
          ? `${count(codeSlots.length, 'code')}, made ${formatTime(codeSlots[0].created)}. A code opens your keys any number of times, and cannot be shown again.`
          : 'There are none, so only a passkey opens your keys here.'}
      </Muted>
      <Failure error={start.error} />
      {replaced && !pending && <ReplacedNotice replaced={replaced} record={record} fileIsCurrent={fileIsCurrent} />}
      {pending && (
        <NewCodes pending={pending} current={record} onStored={showReplaced} onDiscard={() => setPending(undefined)} />
      )}
    </Card>
  );
}
