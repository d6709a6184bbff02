import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { vectorRecord } from '../../test/support/vectors.ts';
import { writeEntry, type SentChange } from '../vault/storage.ts';
import { confirmApproval, isWaitingForChain, readAndConfirmLastSent } from './sent-change.ts';

// The build of commit f61bf8b stored these in Chromium: after an approval, a lost request, and an accepted one.
const NOTES: Record<'approval' | 'answerLost' | 'accepted', SentChange> = JSON.parse(
  readFileSync(new URL('../../test/released/sent-notes-f61bf8b.json', import.meta.url), 'utf8'),
);
const record = vectorRecord();

async function storeJustAfter(sent: SentChange) {
  vi.setSystemTime(sent.at + 1000);
  await writeEntry(record.ownerPublicKey, () => ({ record, notes: { sent } }));
  return { address: sent.address, ownerNonce: sent.nonce - 1, signingKeys: [] };
}

afterEach(() => void vi.useRealTimers());

test.each([
  ['accepted', true],
  ['answerLost', false],
] as const)('the released note "%s" is read whole, and waited for: %s', async (name, waits) => {
  const contract = await storeJustAfter(NOTES[name]);
  const sent = await readAndConfirmLastSent(record.ownerPublicKey, contract);
  expect([sent, isWaitingForChain(sent, contract)]).toEqual([NOTES[name], waits]);
});

test('the released note of an approval is waited for once its agent is listed', async () => {
  const contract = await storeJustAfter(NOTES.approval);
  expect(await confirmApproval(record.ownerPublicKey, [])).toBeUndefined();
  const session = { id: '1', signingKey: NOTES.approval.key!, redirectUri: '', createdAt: '' };
  expect(isWaitingForChain(await confirmApproval(record.ownerPublicKey, [session]), contract)).toBe(true);
});
