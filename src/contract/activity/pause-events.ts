import type { SignedChange } from '../../history/signed-changes.ts';
import type { ActivityEvent } from './activity-event.ts';
import { isSameChange, outcomeOfMissing, signedEvent, type ContractRead } from './signed-event.ts';

export interface PauseOps {
  pause: number;
  unpause: number;
}

/**
 * Witnium gives no dates for pauses, so they come from the signing log. The dashboard signs a resume only while recording
 * is paused, and the reverse. So each one shows that the one before took effect, and the contract shows it for the last.
 */
export function pauseEvents(log: SignedChange[], ops: PauseOps, contract: ContractRead): ActivityEvent[] {
  const tries = log.filter(({ op }) => op === ops.pause || op === ops.unpause);
  const changes = tries.filter((signed, index) => {
    const next = tries[index + 1];
    const wasRetried = next?.op === signed.op && isSameChange(next.time, signed.time);
    return !wasRetried;
  });

  function outcomeOf(signed: SignedChange, next: SignedChange | undefined): ActivityEvent['outcome'] {
    if (signed.nonce > contract.ownerNonce) return outcomeOfMissing(signed, contract);
    if (signed.nonce === next?.nonce) return 'failed';
    const wasPausedAfterwards = next ? next.op === ops.unpause : contract.paused;
    return wasPausedAfterwards === (signed.op === ops.pause) ? undefined : 'unconfirmed';
  }
  return changes.map((signed, index) =>
    signedEvent(signed.op === ops.pause ? 'paused' : 'resumed', signed, outcomeOf(signed, changes[index + 1])),
  );
}
