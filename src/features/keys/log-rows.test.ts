import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { verifyLog } from '../../../cli/verify-log.ts';
import { APPROVAL } from '../../vault/storage.ts';
import { logRows } from './log-rows.ts';

const entry = (purpose: string, message: object | string) => ({
  time: '2026-01-01T00:00:00Z',
  purpose,
  agent: null,
  ownerPublicKey: '',
  message: typeof message === 'string' ? message : JSON.stringify({ contract: '0x1', nonce: 1, ...message }),
  signature: '',
});
const summary = (log) => logRows(log).map(({ request, key, storedRevoke }) => [request, key, Boolean(storedRevoke)]);

test('a stored revoke is part of its approval, and a revoke that was signed later is a row of its own', () => {
  const log = [
    entry(APPROVAL, { op: 1, newKey: 'a' }),
    entry(APPROVAL, { op: 2, key: 'a' }),
    entry('Pause contract', { op: 3 }),
    entry('Disconnect an agent', { op: 2, key: 'a' }),
  ];
  expect(summary(log)).toEqual([
    ['Revoke a key', 'a', false],
    ['Pause contract', undefined, false],
    ['Connect an agent', 'a', true],
  ]);
});

test('the signed message outranks its description, and no entry is left out', () => {
  const log = [
    entry('Revoke a key', { op: 1, newKey: 'a' }),
    entry(APPROVAL, { op: 2, key: 'b' }),
    entry('Other', 'no JSON'),
  ];
  expect(summary(log)).toEqual([
    ['Other', undefined, false],
    ['Revoke, stored until the agent is disconnected', 'b', false],
    ['Add a key', 'a', false],
  ]);
});

test.each(['signing-log-860135a.json', 'labels/history.json'])(
  'verify-log accepts the released export %s, and each of its signatures is in a row',
  (name) => {
    const exported = JSON.parse(readFileSync(`test/released/${name}`, 'utf8'));
    expect(verifyLog(exported, exported.ownerPublicKey)).toEqual([]);
    const shown = logRows(exported.entries)
      .toReversed()
      .flatMap(({ entry, storedRevoke }) => [entry, storedRevoke ?? []].flat());
    expect(shown).toEqual(exported.entries);
  },
);
