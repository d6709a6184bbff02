import { expect, test } from 'vitest';
import { ADD_OWN_KEY, REVOKE_OWN_KEY } from '../../history/signed-changes.ts';
import { APPROVAL } from '../../vault/storage.ts';
import { nameSigners } from '../signers.ts';
import { approvalInWords } from './activity-event.ts';
import { listActivity } from './list-activity.ts';

const at = (day: number, minute = 0) => new Date(Date.UTC(2026, 10, day, 12, minute)).toISOString();
const PASSKEY = { kind: 'passkey', label: 'MacBook' };
const CODE = { kind: 'code', label: 'Vault code 2' };
const [PAUSE, RESUME] = [3, 4];

const signed = (op: number, nonce: number, time: string, more = {}) => ({
  op,
  nonce,
  time,
  purpose: '',
  approvedWith: PASSKEY,
  ...more,
});
const approval = (key: string, nonce: number, time: string) =>
  [1, 2].map((op) => signed(op, nonce + op - 1, time, { key, purpose: APPROVAL }));
const agent = (more = {}) => ({
  publicKey: 'a',
  role: 'agent',
  agent: 'Bot',
  addedAt: at(1),
  revokedAt: null,
  ...more,
});

/** The events, oldest first, each as "kind key approval outcome". */
function rows({ keys = [], log = [], recorded = [], connected = [], contract = {} }) {
  return listActivity({
    keys,
    signerOf: nameSigners(keys),
    connected: connected && new Set(connected),
    apps: [],
    log,
    recorded,
    contract: { ownerNonce: 50, paused: false, readAt: Date.parse(at(30)), ...contract },
    pauseOps: { pause: PAUSE, unpause: RESUME },
  })
    .toReversed()
    .map(({ kind, key, approval, outcome }) =>
      [kind, key, approvalInWords(approval), outcome].filter(Boolean).join(', '),
    );
}

test('an approval is one row: its stored revoke and its retry are none', () => {
  const log = [...approval('a', 1, at(1)), ...approval('a', 2, at(1, 1))];
  expect(rows({ keys: [agent()], log, connected: ['a'] })).toEqual(['connected, a, Passkey “MacBook”']);
});

test('a browser with no history shows every key’s coming and going', () => {
  const keys = [{ publicKey: 'k', role: 'revoked', addedAt: at(1), revokedAt: at(3) }, agent({ addedAt: at(2) })];
  expect(rows({ keys, connected: ['a'] })).toEqual([
    'key-added, k, Not in this browser',
    'connected, a, Not in this browser',
    'key-revoked, k, Not in this browser',
  ]);
});

test('a disconnect that fires the stored revoke is one row, and a later revoke is another', () => {
  const disconnect = { kind: 'disconnected', key: 'a', time: at(5) };
  const given = { log: approval('a', 1, at(1)), recorded: [disconnect] };
  expect(rows({ ...given, keys: [agent({ revokedAt: at(5, 1) })] }).slice(1)).toEqual([
    'disconnected, a, Needs no approval',
  ]);

  const log = [...given.log, signed(2, 9, at(6), { key: 'a', approvedWith: CODE })];
  expect(rows({ ...given, log, keys: [agent({ revokedAt: at(6) })] }).slice(1)).toEqual([
    'disconnected, a, Needs no approval',
    'key-revoked, a, Vault code 2',
  ]);
});

test('an agent is called disconnected only once the list of agents shows it gone', () => {
  const keys = [agent({ revokedAt: at(5) })];
  expect(rows({ keys, connected: [] })[1]).toMatch(/^disconnected/);
  expect(rows({ keys, connected: ['a'] })[1]).toMatch(/^key-revoked/);
  expect(rows({ keys, connected: null })[1]).toMatch(/^key-revoked/);
  expect(rows({ keys: [agent({ role: 'left-behind' })] })).toContain('disconnected, a, Needs no approval');
});

test('an agent that was disconnected elsewhere keeps that row once its key is revoked here', () => {
  const log = [signed(2, 9, at(6), { key: 'a', approvedWith: CODE })];
  expect(rows({ log, keys: [agent({ revokedAt: at(6) })] })).toEqual([
    'connected, a, Not in this browser',
    'disconnected, a, Needs no approval',
    'key-revoked, a, Vault code 2',
  ]);
});

test('a revoke that was signed days before the key went is not given as what approved it', () => {
  const keys = [{ publicKey: 'k', role: 'revoked', addedAt: at(1), revokedAt: at(9) }];
  expect(rows({ keys, log: [signed(2, 4, at(3), { key: 'k' })] }).slice(1)).toEqual([
    'key-revoked, k, Passkey “MacBook”, unconfirmed',
    'key-revoked, k, Not in this browser',
  ]);
});

test('what the contract does not show says that it never took effect, or not yet', () => {
  const log = [...approval('x', 3, at(2)), signed(2, 4, at(3), { key: 'a' }), signed(1, 51, at(30), { key: 'y' })];
  expect(rows({ keys: [agent()], connected: ['a'], log }).slice(1)).toEqual([
    'connected, x, Passkey “MacBook”, failed',
    'key-revoked, a, Passkey “MacBook”, failed',
    'key-added, y, Passkey “MacBook”, pending',
  ]);
});

test('a rotation is one row, and an entry of an earlier release does not say which unlock it had', () => {
  const keys = [
    { publicKey: 'old', role: 'revoked', ours: 'earlier', addedAt: at(1), revokedAt: at(4, 1) },
    { publicKey: 'new', role: 'browser', ours: 'current', addedAt: at(4), revokedAt: null },
  ];
  const log = [
    signed(1, 1, at(4), { key: 'new', purpose: ADD_OWN_KEY, approvedWith: undefined }),
    signed(2, 2, at(4), { key: 'old', purpose: REVOKE_OWN_KEY }),
  ];
  expect(rows({ keys, log })).toEqual(['key-added, old, Signup', 'key-rotated, new, Not recorded']);
});

test('a pause counts once it is shown by the resume after it or by the contract, and a retry is no row', () => {
  const log = [signed(PAUSE, 1, at(1)), signed(PAUSE, 2, at(1, 1)), signed(RESUME, 3, at(2)), signed(PAUSE, 4, at(3))];
  const outcomes = (contract) => rows({ log, contract }).map((row) => row.replace(', Passkey “MacBook”', ''));
  expect(outcomes({ paused: true })).toEqual(['paused', 'resumed', 'paused']);
  expect(outcomes({ ownerNonce: 3 }).at(-1)).toBe('paused, failed');
  expect(outcomes({ paused: false }).at(-1)).toBe('paused, unconfirmed');
});

test('an app without a key keeps the row of its connection after it is disconnected', () => {
  const recorded = [{ kind: 'disconnected', name: 'Reader', time: at(5), session: { createdAt: at(2) } }];
  expect(rows({ recorded })).toEqual(['connected, Needs no approval', 'disconnected, Needs no approval']);
});
