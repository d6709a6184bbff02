import { witnessState, type SigningKey, type Witness } from '../../api/shapes.ts';
import type { Approval } from '../../contract/activity/activity-event.ts';
import { approvalsOfKeys, type KeySources } from '../../contract/activity/key-events.ts';
import type { KeyInfo } from '../../contract/key-roles.ts';
import type { Signer } from '../../contract/signers.ts';
import { endOf, startOf, type Period } from '../../lib/period.ts';

export const EXCEPTIONS = {
  'unknown-origin': 'This browser does not know who holds this key',
  'agent-gone': 'Its agent is disconnected and can record nothing more, but its key is not revoked yet',
  unlisted: 'It recorded witnesses, but is not one of your keys',
  inactive: 'It recorded witnesses while its key was not active',
};

export interface ReviewedSigner {
  signer: Signer;
  /** Absent for a key that Witnium does not list. */
  listed?: SigningKey;
  approval: Approval;
  /** Absent unless all the witnesses of the period were read. */
  witnesses?: number;
  exception?: keyof typeof EXCEPTIONS;
}

/** A date that Witnium does not give cannot rule a key out. */
export function wasActiveIn(period: Period, { addedAt, revokedAt }: SigningKey): boolean {
  const cameLater = Date.parse(addedAt ?? '') > endOf(period);
  const wentEarlier = Date.parse(revokedAt ?? '') < startOf(period);
  return !cameLater && !wentEarlier;
}

/** When each signer's witnesses were recorded. */
function timesBySigner(witnesses: Witness[]): Map<string, string[]> {
  const times = new Map<string, string[]>();
  for (const witness of witnesses) {
    const state = witnessState(witness);
    if (state === 'unfinished' || state === 'failed') continue;
    const ofSigner = times.get(witness.signerPublicKey) ?? [];
    ofSigner.push(witness.createdAt);
    times.set(witness.signerPublicKey, ofSigner);
  }
  return times;
}

/** Everyone who could record in the period, or did. Exceptions come first, and then the busiest. */
export function reviewSigners(
  sources: Pick<KeySources, 'keys' | 'signerOf' | 'connected' | 'log'>,
  period: Period,
  witnesses: Witness[] | undefined,
): ReviewedSigner[] {
  const { keys, signerOf, connected, log } = sources;
  const times = witnesses && timesBySigner(witnesses);
  const approvalOf = approvalsOfKeys(keys, log);
  const active = new Set(keys.filter((key) => wasActiveIn(period, key)).map(({ publicKey }) => publicKey));

  function exceptionOf({ publicKey, role, revokedAt }: KeyInfo): ReviewedSigner['exception'] {
    const recordedAfterRevoke = times?.get(publicKey)?.some((time) => Date.parse(time) > Date.parse(revokedAt ?? ''));
    if (!active.has(publicKey) || recordedAfterRevoke) return 'inactive';
    const { kind } = signerOf(publicKey);
    // Without the list of agents, an unknown key may be a connected agent's.
    if (!connected) return undefined;
    if (kind === 'unknown') return 'unknown-origin';
    if (kind === 'agent' && role !== 'agent' && !revokedAt) return 'agent-gone';
    return undefined;
  }
  function row(publicKey: string, listed: KeyInfo | undefined): ReviewedSigner {
    return {
      signer: signerOf(publicKey),
      listed,
      approval: listed ? approvalOf(listed) : 'elsewhere',
      witnesses: times && (times.get(publicKey)?.length ?? 0),
      exception: listed ? exceptionOf(listed) : 'unlisted',
    };
  }

  const byKey = new Map(keys.map((key) => [key.publicKey, key]));
  return [...new Set([...active, ...(times?.keys() ?? [])])]
    .map((publicKey) => row(publicKey, byKey.get(publicKey)))
    .sort((a, b) => Number(!a.exception) - Number(!b.exception) || (b.witnesses ?? 0) - (a.witnesses ?? 0));
}
