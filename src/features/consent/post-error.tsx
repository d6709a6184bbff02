import { useEffect, type ReactNode } from 'react';
import { storeSent } from '../../contract/sent-change.ts';
import { Notice } from '../../ui/notice.tsx';
import type { Consent } from './consent-store.ts';

const MESSAGES = new Map([
  ['stale', 'The contract changed just as you approved, so the agent was not connected. Approve again.'],
  ['refused', 'Witnium did not accept the signatures, so the agent was not connected.'],
]);

/** Accounts may send a failed approval back here, with `?error=`. */
export function PostError({ consent: { request, keys } }: { consent: Consent }): ReactNode {
  const error = new URLSearchParams(location.search).get('error') ?? '';
  const ownerKey = keys.vault?.record.ownerPublicKey;
  const sent = keys.vault?.notes.sent;

  // The note says that this key is on its way, which it is not. After "stale", another change has its nonce.
  useEffect(() => {
    if (!ownerKey || !MESSAGES.has(error) || sent?.key !== request.newKey) return;
    const { address, nonce, at } = sent;
    void storeSent(ownerKey, error === 'stale' ? { address, nonce, at } : undefined);
  }, [error, ownerKey, sent, request.newKey]);

  return MESSAGES.has(error) && <Notice tone="bad">{MESSAGES.get(error)}</Notice>;
}
