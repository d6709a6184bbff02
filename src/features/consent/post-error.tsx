import { useEffect, type ReactNode } from 'react';
import { storeSent } from '../../contract/sent-change.ts';
import { Notice } from '../../ui/notice.tsx';
import type { Consent } from './consent-store.ts';

const WORDS = new Map([
  ['stale', 'The contract changed just as you approved, so the agent was not connected. Approve again.'],
  ['refused', 'Witnium did not accept the signatures, so the agent was not connected.'],
]);

/** Accounts may send a failed approval back here, with `?error=`. */
export function PostError({ consent: { request, keys } }: { consent: Consent }): ReactNode {
  const error = new URLSearchParams(location.search).get('error') ?? '';
  const owner = keys.vault?.record.ownerPublicKey;
  const sent = keys.vault?.notes.sent;

  // The key is not on its way after all. After "stale", somebody else's change is.
  useEffect(() => {
    if (!owner || !WORDS.has(error) || sent?.key !== request.newKey) return;
    const { address, nonce, at } = sent;
    void storeSent(owner, error === 'stale' ? { address, nonce, at } : undefined);
  }, [error, owner, sent, request.newKey]);

  return WORDS.has(error) && <Notice tone="bad">{WORDS.get(error)}</Notice>;
}
