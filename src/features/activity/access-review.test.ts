import { expect, test } from 'vitest';
import { nameSigners } from '../../contract/signers.ts';
import { reviewSigners } from './access-review.ts';

const NOVEMBER = { from: '2026-11-01', to: '2026-11-30' };
const at = (month: number) => new Date(2026, month - 1, 15).toISOString();

test.each([
  ['revoked before the period', at(9), at(10), 'inactive'],
  ['added after the period', at(12), null, 'inactive'],
  ['revoked during the period', at(9), at(11), undefined],
])('a witness by a key that was %s', (_when, addedAt, revokedAt, exception) => {
  const keys = [{ publicKey: 'k', name: 'Build server', role: revokedAt ? 'revoked' : 'known', addedAt, revokedAt }];
  const sources = { keys, signerOf: nameSigners(keys), connected: new Set(), log: [] };
  const witness = { signerPublicKey: 'k', status: 'sealed', createdAt: at(11) };
  expect(reviewSigners(sources, NOVEMBER, [witness])).toMatchObject([{ witnesses: 1, exception }]);
  expect(reviewSigners(sources, NOVEMBER, [])).toHaveLength(exception ? 0 : 1);
});

test('a witness after its key was revoked is an exception, even within one period', () => {
  const keys = [{ publicKey: 'k', name: 'Build server', role: 'revoked', addedAt: at(9), revokedAt: at(10) }];
  const sources = { keys, signerOf: nameSigners(keys), connected: new Set(), log: [] };
  const witness = { signerPublicKey: 'k', status: 'sealed', createdAt: at(11) };
  expect(reviewSigners(sources, { from: '', to: '' }, [witness])).toMatchObject([{ exception: 'inactive' }]);
});
