import type { KeyInfo, KeyRole } from '../../contract/key-roles.ts';
import { isStatedActive } from '../../contract/key-state.ts';
import type { Tone } from '../../ui/notice.tsx';

interface Status {
  status: string;
  tone?: Tone;
}

interface RoleWords extends Status {
  /** Shown under the key's name. */
  note?: string;
  ifRevoked?: string;
}

/** The table follows this order: this browser's key, those that need attention, and the rest. */
export const ROLES: Record<KeyRole, RoleWords> = {
  browser: {
    status: 'Active',
    tone: 'good',
    note: 'This browser signs with it',
    ifRevoked: 'This browser, and any other that was restored from the same file, will need a new key.',
  },
  unrecognised: {
    status: 'Not accounted for',
    tone: 'warn',
    note: 'It was not added in this browser. Label it if you know whose it is.',
    ifRevoked: 'It may be a colleague’s or a server’s, so ask before you revoke it.',
  },
  'left-behind': {
    status: 'Left behind',
    tone: 'warn',
    note: 'Its agent is disconnected, and can record nothing more',
    ifRevoked: 'Its agent is disconnected already.',
  },
  retired: { status: 'Being replaced', tone: 'warn', ifRevoked: 'This browser no longer uses it.' },
  known: { status: 'Active', tone: 'good' },
  agent: {
    status: 'Active',
    tone: 'good',
    ifRevoked: 'Its agent stays connected, and may still read. To end that too, disconnect it under Agents.',
  },
  revoked: { status: 'Revoked' },
};

export function statusOf(info: KeyInfo): Status {
  if (info.isBeingRevoked) return { status: 'Being revoked', tone: 'info' };
  const words = ROLES[info.role];
  return words.status === 'Active' && !isStatedActive(info) ? { status: 'Listed' } : words;
}
