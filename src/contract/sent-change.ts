// A chain is slow: a change can take 90 seconds to show after Witnium has accepted it. The last one sent is noted beside
// the vault, so that after a reload, or in another tab, it is waited for and neither signed again nor overtaken.
import type { Account } from '../api/account.ts';
import { exclusively } from '../api/locks.ts';
import { changeNotes, findEntry, type SentChange } from '../vault/store.ts';
import { keyState } from './key-state.ts';

const PATIENCE = 95_000;

type Change = Pick<SentChange, 'kind' | 'key'>;

/** Each change takes the contract's next nonce, so two at once would spoil each other. Never wait for a person in here. */
export function oneOwnerAtATime<Result>(address: string, work: () => Promise<Result>): Promise<Result> {
  return exclusively(`owner/${address}`, work);
}

/** Undefined where the account does not say. */
export function isInEffect({ signingKeys, paused }: Account, { kind, key = '' }: Change): boolean | undefined {
  if (kind === 'pause' || kind === 'unpause') return paused === undefined ? undefined : paused === (kind === 'pause');
  return kind && signingKeys && (keyState({ signingKeys }, key) === 'active') === (kind === 'add');
}

/** Whether this change is still on its way to the contract. */
export function isAwaited(sent: SentChange | undefined, contract: Account): sent is SentChange {
  const { address, ownerNonce = Infinity } = contract;
  if (!sent || sent.address !== address || Math.abs(Date.now() - sent.at) > PATIENCE) return false;
  return ownerNonce < sent.nonce || (ownerNonce === sent.nonce && isInEffect(contract, sent) === false);
}

/** Storage that fails here costs only the waiting after a reload, so the failure is let pass. */
export async function noteSent(ownerPublicKey: string, change: Omit<SentChange, 'at'>): Promise<SentChange> {
  const sent = { ...change, at: Date.now() };
  await changeNotes(ownerPublicKey, { sent }).catch(() => undefined);
  return sent;
}

export async function lastSent(ownerPublicKey: string): Promise<SentChange | undefined> {
  const found = await findEntry(ownerPublicKey).catch(() => null);
  return found === 'damaged' ? undefined : found?.notes.sent;
}
