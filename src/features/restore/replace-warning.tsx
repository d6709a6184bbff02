import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Row } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { count, formatTime, Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { fingerprint, type VaultRecord } from '../../vault/format.ts';
import type { Entry } from '../../vault/storage.ts';
import { lossesOfReplacing } from './compare-records.ts';

interface Props {
  stored: Entry | 'damaged';
  incoming: VaultRecord;
  /** The keys were opened by kits, and `incoming` has new vault codes. */
  byShares: boolean;
  onReplace: () => Promise<void>;
  onKeep: () => void;
}

const KINDS = { code: 'code', passkey: 'passkey', shares: 'kits' };

function Losses({ stored, incoming, byShares }: Pick<Props, 'stored' | 'incoming' | 'byShares'>): ReactNode {
  if (stored === 'damaged')
    return <p>The stored copy is damaged and cannot be read. That copy is all that would go.</p>;
  const { slots, otherSlots, signingKey } = lossesOfReplacing(stored.record, incoming);
  if (!slots.length && !otherSlots && !signingKey) return <p>Nothing would go: you keep all that is stored here.</p>;
  return (
    <Notice
      tone="warn"
      title={byShares ? 'These would go, and the rest stays' : 'These are not in the file, and would go'}
    >
      <ul>
        {slots.map(({ salt, kind, label, created }) => (
          <li key={salt}>
            <Name>{label}</Name> ({KINDS[kind]}, made {formatTime(created)})
          </li>
        ))}
        {otherSlots > 0 && <li>{count(otherSlots, 'way')} to open the keys that this dashboard cannot read</li>}
        {signingKey && (
          <li>
            The key that this browser witnesses files with (signing key{' '}
            <code translate="no">{fingerprint(signingKey)}</code>)
          </li>
        )}
      </ul>
    </Notice>
  );
}

export function ReplaceWarning({ stored, incoming, byShares, onReplace, onKeep }: Props): ReactNode {
  const replace = useAction(onReplace);
  return (
    <Page
      title="Replace the keys in this browser?"
      lead={`This browser already has this organisation’s keys, ${byShares ? 'and going on gives them new vault codes' : 'and its copy differs from the file'}. You keep control of your contract either way.`}
    >
      <Losses stored={stored} incoming={incoming} byShares={byShares} />
      <Failure error={replace.error} />
      <Row>
        <Button variant="primary" onClick={onKeep}>
          Keep what is here
        </Button>
        <Button variant="danger" disabled={replace.pending} onClick={() => replace.run()}>
          {byShares ? 'Go on with new codes' : 'Replace with the file'}
        </Button>
      </Row>
    </Page>
  );
}
