import { useEffect, type ReactNode } from 'react';
import { storeSentChange } from '../../contract/sent-change.ts';
import { Notice } from '../../ui/notice.tsx';
import type { Consent } from './consent-store.ts';

const MESSAGES = new Map([
  ['stale', 'Another change came first, so the agent was not connected. Approve again.'],
  ['refused', 'Witnium did not accept the approval, so the agent was not connected.'],
]);

/** Explains an approval that failed. We assume that accounts reports one by redirecting back here with `?error=`. */
export function ApprovalError({ consent: { request, keys } }: { consent: Consent }): ReactNode {
  const error = new URLSearchParams(location.search).get('error') ?? '';
  const ownerKey = keys.vault?.record.ownerPublicKey;
  const sent = keys.vault?.notes.sent;

  // The stored note still says that this key is on its way, so it is removed. After "stale" its nonce is kept, because
  // another change has taken that nonce, and the next approval has to wait for it.
  useEffect(() => {
    if (!ownerKey || !MESSAGES.has(error) || sent?.key !== request.newKey) return;
    const { address, nonce, at } = sent;
    void storeSentChange(ownerKey, error === 'stale' ? { address, nonce, at } : undefined);
  }, [error, ownerKey, sent, request.newKey]);

  return MESSAGES.has(error) && <Notice tone="bad">{MESSAGES.get(error)}</Notice>;
}
