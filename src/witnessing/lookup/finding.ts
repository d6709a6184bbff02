// What the server's entries say about one fingerprint. Signatures are not verified here: a witness's own page does that.
import { witnessState, type Witness } from '../../api/shapes.ts';
import { payloadStates } from '../../vault/witness-claim.ts';
import { sortNewestFirst } from './times.ts';

export type Finding =
  | { kind: 'witnessed'; witness: Witness }
  /** There is no entry, or only failed ones. */
  | { kind: 'none' }
  /** There is an entry that may still become a witness. */
  | { kind: 'unfinished'; reason: string }
  /** There is an entry that is revoked, or that the dashboard does not understand. It may well have cost a credit. */
  | { kind: 'unclear'; reason: string };

export function judgeEntry(contract: string, dataHash: string, witness: Witness): Finding {
  const state = witnessState(witness);
  if (state === 'failed') return { kind: 'none' };
  if (state === 'unfinished') return { kind: 'unfinished', reason: 'Its witness is not finished.' };

  const unclear = (reason: string): Finding => ({ kind: 'unclear', reason });
  if (state === 'revoked') return unclear('Witnium has revoked its witness.');
  if (state === 'unknown') return unclear('Its witness has a status that the dashboard does not know.');
  if (!witness.signature) return unclear('Its witness comes without a signature.');
  if (witness.dataHash !== dataHash || !payloadStates(witness.payload, { contract, intentId: witness.id, dataHash })) {
    return unclear('Its witness has another id or fingerprint than the one that was signed.');
  }
  return { kind: 'witnessed', witness };
}

/** The earliest finished witness settles the question. Without one, any doubtful entry leaves it open. */
export function judgeEntries(contract: string, dataHash: string, entries: Witness[]): Finding {
  const findings = sortNewestFirst(entries).map((entry) => judgeEntry(contract, dataHash, entry));
  const earliest = (kind: Finding['kind']): Finding | undefined => findings.findLast((found) => found.kind === kind);
  return earliest('witnessed') ?? earliest('unclear') ?? earliest('unfinished') ?? { kind: 'none' };
}

/** Whether this entry came from that intent. The payload names the intent even where the server gives it another id. */
export function isFromIntent(contract: string, witness: Witness, intentId: string | undefined): boolean {
  if (!intentId) return false;
  return witness.id === intentId || payloadStates(witness.payload, { contract, intentId, dataHash: witness.dataHash });
}
