import type { RecordedEvent } from '../../history/events.ts';
import { approvedWithInWords, type ApprovedWith } from '../../vault/format.ts';

export type EventKind =
  RecordedEvent['kind'] | 'connected' | 'key-added' | 'key-revoked' | 'key-rotated' | 'paused' | 'resumed';

interface EventWords {
  /** What it is called in a table. */
  name: string;
  /** What it is called if it was signed, and has not been seen to take effect. */
  attempt?: string;
  /** How a sentence about its signer ends. */
  predicate?: string;
}

export const EVENT_WORDS: Record<EventKind, EventWords> = {
  connected: { name: 'Connected', attempt: 'Approval', predicate: 'was connected' },
  disconnected: { name: 'Disconnected', predicate: 'was disconnected' },
  'key-added': { name: 'Key added', attempt: 'Adding a key', predicate: 'was added' },
  'key-revoked': { name: 'Key revoked', attempt: 'Revoking a key', predicate: 'was revoked' },
  'key-rotated': { name: 'Key rotated', predicate: 'replaced an earlier key' },
  paused: { name: 'Recording paused', attempt: 'Pausing' },
  resumed: { name: 'Recording resumed', attempt: 'Resuming' },
  'passkey-added': { name: 'Passkey added' },
  'passkey-removed': { name: 'Passkey removed' },
  'codes-replaced': { name: 'Vault codes replaced' },
  'kits-made': { name: 'Recovery kits made' },
  'kits-removed': { name: 'Recovery kits removed' },
};

export const OUTCOME_WORDS = {
  pending: 'Not in effect yet',
  failed: 'Never took effect',
  unconfirmed: 'Could not be confirmed',
};

/** What approved a change, or why this browser cannot say. */
export type Approval = ApprovedWith | keyof typeof APPROVAL_WORDS;

const APPROVAL_WORDS = {
  signup: 'Signup',
  'not-needed': 'Needs no approval',
  'not-recorded': 'Not recorded',
  elsewhere: 'Not in this browser',
};

export function approvalInWords(approval: Approval): string {
  return typeof approval === 'string' ? APPROVAL_WORDS[approval] : approvedWithInWords(approval);
}

export interface ActivityEvent {
  kind: EventKind;
  /** Absent if neither Witnium nor this browser knows when it happened. */
  time?: string;
  /** Places an event without a time: its key's revocation, or the read that showed it. */
  knownBy?: number;
  /** The signing key that it is about. */
  key?: string;
  /** The key that a rotation revoked. */
  replacedKey?: string;
  /** What it is about, if that is not a key: an app, a passkey, or the holders of kits. */
  subject?: string;
  approval: Approval;
  /** Set for a signed change that has not been seen to take effect. */
  outcome?: keyof typeof OUTCOME_WORDS;
  /** Who gave the time. */
  source: 'Witnium' | 'This browser';
}
