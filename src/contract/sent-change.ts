// We assume that a change can take 90 seconds to show on the contract once it is accepted. The last one that was sent is
// noted beside the vault, so that another tab, or this one after a reload, waits for it and does not reuse its nonce.
import { client } from '../api/client.ts';
import type { Account, AgentSession } from '../api/shapes.ts';
import { exclusively } from '../lib/locks.ts';
import { ifInTime, wait } from '../lib/wait.ts';
import { changeNotes, findEntry, type VaultEntry, type SentChange } from '../vault/storage.ts';
import { keyState } from './key-state.ts';

export const CHAIN_TIMEOUT_MS = 95_000;
/** How long the form post of an approval may take to reach Witnium. */
export const FORM_POST_TIMEOUT_MS = 5000;
const APPROVAL_POLL_MS = 250;

/**
 * Each change takes the contract's next nonce, so tabs must make theirs one at a time. The work must never wait for a
 * person, since that would hold up an emergency stop in another tab.
 */
export function withOwnerLock<Result>(address: string, work: () => Promise<Result>): Promise<Result> {
  return exclusively(`owner/${address}`, work);
}

/** Whether the contract is as this change would leave it. Undefined where the account does not say. */
export function isInEffect(
  { signingKeys, paused }: Account,
  { kind, key = '' }: Pick<SentChange, 'kind' | 'key'>,
): boolean | undefined {
  if (kind === 'pause') return paused;
  if (kind === 'unpause') return paused === undefined ? undefined : !paused;
  if (!kind || !signingKeys) return undefined;
  const isActive = keyState({ signingKeys }, key) === 'active';
  return kind === 'add' ? isActive : !isActive;
}

/** A time far in the future counts as old too. Otherwise a clock that was set back would make a note last for ever. */
function isOlderThan({ at }: SentChange, milliseconds: number): boolean {
  return Math.abs(Date.now() - at) > milliseconds;
}

/** Whether Witnium has accepted this change, and the contract does not show it yet. */
export function isWaitingForChain(sent: SentChange | undefined, contract: Account): sent is SentChange {
  const { address, ownerNonce = Infinity } = contract;
  if (!sent || sent.unconfirmed || sent.address !== address || isOlderThan(sent, CHAIN_TIMEOUT_MS)) return false;
  if (ownerNonce < sent.nonce) return true;
  // A server may raise the nonce a moment before it shows the change itself.
  return ownerNonce === sent.nonce && isInEffect(contract, sent) === false;
}

/** A failure to store is ignored. Without the note, a later change is at worst refused and signed again. */
export async function storeSentChange(
  ownerPublicKey: string,
  sent: SentChange | undefined,
): Promise<SentChange | undefined> {
  await changeNotes(ownerPublicKey, { sent }).catch(() => undefined);
  return sent;
}

export function notePendingChange(
  ownerPublicKey: string,
  change: Omit<SentChange, 'at'>,
): Promise<SentChange | undefined> {
  return storeSentChange(ownerPublicKey, { ...change, at: Date.now() });
}

/** The stored vault with its notes. Undefined if there is none, or if it cannot be read. */
export async function readEntryIfAny(ownerPublicKey: string): Promise<VaultEntry | undefined> {
  const found = await findEntry(ownerPublicKey).catch(() => null);
  return found && found !== 'damaged' ? found : undefined;
}

async function readSentChange(ownerPublicKey: string): Promise<SentChange | undefined> {
  return (await readEntryIfAny(ownerPublicKey))?.notes.sent;
}

/**
 * An approval is a form post that leaves the page, so the dashboard never sees its answer. If its agent is among these
 * sessions, Witnium has accepted it. This then marks the note as confirmed, and returns the note.
 */
export async function confirmApproval(
  ownerPublicKey: string,
  sessions: AgentSession[],
): Promise<SentChange | undefined> {
  const sent = await readSentChange(ownerPublicKey);
  if (!sent?.unconfirmed || sent.kind !== 'add') return undefined;
  const isListed = sessions.some(({ signingKey }) => signingKey === sent.key);
  return isListed ? storeSentChange(ownerPublicKey, { ...sent, unconfirmed: false }) : undefined;
}

/**
 * The last change that was sent from this browser. If that is an approval which the contract does not show, this first
 * gives its form post time to arrive, and confirms it if it does.
 */
export async function readAndConfirmLastSent(
  ownerPublicKey: string,
  { ownerNonce = Infinity }: Account,
): Promise<SentChange | undefined> {
  const sent = await readSentChange(ownerPublicKey);
  // An approval is recognised by its missing signature, since every other unconfirmed change stores one.
  const isUnconfirmedApproval = sent?.unconfirmed && !sent.signature && sent.nonce > ownerNonce;
  if (!isUnconfirmedApproval) return sent;
  for (;;) {
    const listing = client.oauth.sessions.list().then(({ sessions }) => sessions);
    const confirmed = await confirmApproval(ownerPublicKey, (await ifInTime(listing, FORM_POST_TIMEOUT_MS)) ?? []);
    if (confirmed || isOlderThan(sent, FORM_POST_TIMEOUT_MS)) return confirmed ?? sent;
    await wait(APPROVAL_POLL_MS);
  }
}
