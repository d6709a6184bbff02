import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Row } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { count, formatTime, Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { lossesOfReplacing } from '../../vault/backup.ts';
import { fingerprint } from '../../vault/public-key.ts';
import type { VaultRecord } from '../../vault/record.ts';
import type { Entry } from '../../vault/store.ts';

interface Props {
  stored: Entry | 'damaged';
  incoming: VaultRecord;
  onReplace: () => Promise<void>;
  onKeep: () => void;
}

function Losses({ stored, incoming }: Pick<Props, 'stored' | 'incoming'>): ReactNode {
  if (stored === 'damaged')
    return <p>The stored copy is damaged and cannot be read. That copy is all that would go.</p>;
  const { slots, otherSlots, signingKey } = lossesOfReplacing(stored.record, incoming);
  if (!slots.length && !otherSlots && !signingKey)
    return <p>Nothing would go: the file has all that is stored here.</p>;
  return (
    <Notice tone="warn" title="These are not in the file, and would go">
      <ul>
        {slots.map(({ salt, kind, label, created }) => (
          <li key={salt}>
            <Name>{label}</Name> ({kind === 'code' ? 'code' : 'passkey'}, made {formatTime(created)})
          </li>
        ))}
        {otherSlots > 0 && <li>{count(otherSlots, 'way')} in that this version cannot read</li>}
        {signingKey && (
          <li>
            This browser’s signing key <code>{fingerprint(signingKey)}</code>
          </li>
        )}
      </ul>
    </Notice>
  );
}

export function ReplaceWarning({ stored, incoming, onReplace, onKeep }: Props): ReactNode {
  const replace = useAction(onReplace);
  return (
    <Page
      title="Replace the keys in this browser?"
      lead="This browser already has a vault for this owner key, and it differs from the file. The owner key stays either way."
    >
      <Losses stored={stored} incoming={incoming} />
      <Failure error={replace.error} />
      <Row>
        <Button variant="primary" onClick={onKeep}>
          Keep what is here
        </Button>
        <Button variant="danger" disabled={replace.pending} onClick={() => replace.run()}>
          Replace with the file
        </Button>
      </Row>
    </Page>
  );
}
