import type { SignedChange } from '../../history/signed-changes.ts';
import type { ActivityEvent, Approval } from './activity-event.ts';

/** Two steps of one change, or a try and its retry, are no further apart than this. */
const SAME_CHANGE_MS = 10 * 60_000;

/** The contract's state in a read made at `readAt`. */
export interface ContractRead {
  ownerNonce: number;
  paused?: boolean;
  readAt: number;
}

export function isSameChange(time: string | null | undefined, otherTime: string | null | undefined): boolean {
  return Math.abs(Date.parse(time ?? '') - Date.parse(otherTime ?? '')) < SAME_CHANGE_MS;
}

export function approvalOf(signed: SignedChange | undefined): Approval {
  if (!signed) return 'elsewhere';
  return signed.approvedWith ?? 'not-recorded';
}

/** For a signed change that the contract does not show. A recent one whose nonce is unused may still be on its way. */
export function outcomeOfMissing({ nonce, time }: SignedChange, contract: ContractRead): 'pending' | 'failed' {
  const isRecent = contract.readAt - Date.parse(time) < SAME_CHANGE_MS;
  return isRecent && nonce > contract.ownerNonce ? 'pending' : 'failed';
}

/** The event of a change that only the signing log has a time for. */
export function signedEvent(
  kind: ActivityEvent['kind'],
  signed: SignedChange,
  outcome: ActivityEvent['outcome'],
): ActivityEvent {
  return { kind, time: signed.time, key: signed.key, approval: approvalOf(signed), outcome, source: 'This browser' };
}
