// A chain is slow: a change can take 90 seconds to show after Witnium has accepted it. The last one sent is noted beside
// the vault, so that after a reload, or in another tab, it is waited for and neither signed again nor overtaken.
import type { Account } from '../api/account.ts';
import { client } from '../api/client.ts';
import { exclusively } from '../api/locks.ts';
import type { AgentSession } from '../api/shapes.ts';
import { wait } from '../shared/wait.ts';
import { changeNotes, findEntry, type SentChange } from '../vault/storage.ts';
import { keyState } from './key-state.ts';

const CHAIN_TIMEOUT_MS = 95_000;
/** How long an approval's form post may take to arrive. */
const POST_TIME = 5000;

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

/** Whether Witnium has accepted this change, and the contract does not show it yet. */
export function isAwaited(sent: SentChange | undefined, contract: Account): sent is SentChange {
  const { address, ownerNonce = Infinity } = contract;
  if (!sent || sent.unconfirmed || sent.address !== address || Math.abs(Date.now() - sent.at) > CHAIN_TIMEOUT_MS)
    return false;
  return ownerNonce < sent.nonce || (ownerNonce === sent.nonce && isInEffect(contract, sent) === false);
}

/** Storage that fails here costs only the waiting after a reload, so the failure is let pass. */
export async function storeSent(ownerPublicKey: string, sent: SentChange | undefined): Promise<SentChange | undefined> {
  await changeNotes(ownerPublicKey, { sent }).catch(() => undefined);
  return sent;
}

export function noteSent(ownerPublicKey: string, change: Omit<SentChange, 'at'>): Promise<SentChange | undefined> {
  return storeSent(ownerPublicKey, { ...change, at: Date.now() });
}

export async function lastSent(ownerPublicKey: string): Promise<SentChange | undefined> {
  const found = await findEntry(ownerPublicKey).catch(() => null);
  return found === 'damaged' ? undefined : found?.notes.sent;
}

/** An approval leaves the page, so its answer is never seen. That its agent is listed shows that it was accepted. */
export async function confirmApproval(
  ownerPublicKey: string,
  sessions: AgentSession[],
): Promise<SentChange | undefined> {
  const sent = await lastSent(ownerPublicKey);
  const listed = sent?.unconfirmed && sessions.some(({ signingKey }) => signingKey === sent.key);
  return listed && sent.kind === 'add' ? storeSent(ownerPublicKey, { ...sent, unconfirmed: false }) : undefined;
}

/** The last change sent from here. If that is an approval which the contract does not show, it finds out whether it arrived. */
export async function lastSentAfter(
  ownerPublicKey: string,
  { ownerNonce = Infinity }: Account,
): Promise<SentChange | undefined> {
  const sent = await lastSent(ownerPublicKey);
  if (!sent?.unconfirmed || sent.signature || sent.nonce <= ownerNonce) return sent;
  for (;;) {
    const { sessions } = await client.oauth.sessions.list().catch(() => ({ sessions: [] }));
    const confirmed = await confirmApproval(ownerPublicKey, sessions);
    if (confirmed || Math.abs(Date.now() - sent.at) > POST_TIME) return confirmed ?? sent;
    await wait(250);
  }
}
