import { useQuery } from '@tanstack/react-query';
import { useEffect, type ReactNode } from 'react';
import { accountQuery } from '../session/session.ts';
import { queryClient } from '../lib/query-client.ts';
import { Attention } from '../ui/attention.tsx';
import { Notice } from '../ui/notice.tsx';
import { Name } from '../ui/text.tsx';
import type { SentChange } from '../vault/storage.ts';
import { ACCOUNT_POLL_MS, useAwaitedChange } from './awaited-change.ts';
import { useInventory } from './key-inventory.ts';

function KeyChange({ publicKey, kind }: { publicKey: string; kind: 'add' | 'revoke' }): ReactNode {
  const { name } = useInventory().signerOf(publicKey);
  return (
    <>
      Being {kind === 'add' ? 'added' : 'revoked'}: <Name>{name}</Name>.
    </>
  );
}

function describeChange({ kind, key = '' }: SentChange): ReactNode {
  if (kind === 'add' || kind === 'revoke') return <KeyChange publicKey={key} kind={kind} />;
  if (kind) return `Recording is being ${kind === 'pause' ? 'paused' : 'resumed'}.`;
  // The note has no kind when Witnium refused our nonce as stale. That only suggests that somebody else used it.
  return 'Another change seems to be ahead of yours.';
}

/** Says that a change is on its way, and reads the contract until it shows. */
export function ChainWait(): ReactNode {
  const awaited = useAwaitedChange();
  useEffect(() => {
    const timer = awaited && setInterval(() => void queryClient.prefetchQuery(accountQuery), ACCOUNT_POLL_MS);
    return () => clearInterval(timer);
  }, [awaited]);
  // The notice waits for a read made after the change was sent. Otherwise it would flash even on a quick chain.
  const accountReadAt = useQuery({ ...accountQuery, enabled: false }).dataUpdatedAt;
  if (!awaited || accountReadAt <= awaited.at) return null;
  return (
    <Attention urgency="progress">
      <output>
        <Notice tone="info" title="Witnium is confirming this.">
          {describeChange(awaited)} It can take a minute or two.
        </Notice>
      </output>
    </Attention>
  );
}
