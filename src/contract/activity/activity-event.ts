import { approvedWithInWords, type ApprovedWith } from '../../vault/format.ts';

/** What each kind of event is called in a table, and how a sentence about its signer ends. */
export const EVENT_WORDS = {
  connected: { name: 'Connected', predicate: 'was connected' },
  disconnected: { name: 'Disconnected', predicate: 'was disconnected' },
  'key-added': { name: 'Key added', predicate: 'was added' },
  'key-revoked': { name: 'Key revoked', predicate: 'was revoked' },
  'key-rotated': { name: 'Key rotated', predicate: 'replaced an earlier key' },
  paused: { name: 'Recording paused' },
  resumed: { name: 'Recording resumed' },
  'passkey-added': { name: 'Passkey added' },
  'passkey-removed': { name: 'Passkey removed' },
  'codes-replaced': { name: 'Vault codes replaced' },
  'kits-made': { name: 'Recovery kits made' },
  'kits-removed': { name: 'Recovery kits removed' },
} satisfies Record<string, { name: string; predicate?: string }>;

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
  'not-recorded': 'Your keys (unlock not recorded)',
  elsewhere: 'Not in this browser',
};

export function approvalInWords(approval: Approval): string {
  return typeof approval === 'string' ? APPROVAL_WORDS[approval] : approvedWithInWords(approval);
}

export interface ActivityEvent {
  kind: keyof typeof EVENT_WORDS;
  /** Absent if neither Witnium nor this browser knows when it happened. */
  time?: string;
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
