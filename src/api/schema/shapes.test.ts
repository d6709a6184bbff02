import { expect, test } from 'vitest';
import { parseAccount } from './account.ts';
import { witnessPage } from './shapes.ts';

const WITNESS = {
  id: 'a',
  dataHash: '00',
  payload: '{}',
  signerPublicKey: '00',
  status: 'sealed',
  createdAt: '2026-01-01T00:00:00Z',
};

test.each([
  [{}, true],
  [{ total: 2, hasMore: false }, true],
  [{ total: 3 }, false],
  [{ totalPages: 1 }, true],
  [{ page: 0, totalPages: 2 }, false],
  [{ isLastPage: true }, true],
  [{ isLastPage: false }, false],
])('a list of two witnesses with %j and no nextCursor is whole: %s', (paging, isWhole) => {
  expect(witnessPage.safeParse({ witnesses: [WITNESS, WITNESS], ...paging }).success).toBe(isWhole);
});

test.each([
  [0, false],
  ['1970-01-01T00:00:00Z', false],
  ['1969-12-31T19:00:00-05:00', false],
  ['0001-01-01T00:00:00Z', false],
  ['0000-00-00 00:00:00', false],
  ['9999-12-31T23:59:59Z', false],
  ['2026-01-01T00:00:00Z', true],
  [1_767_225_600, true],
])('a key whose revokedAt is %j is revoked: %s', (revokedAt, isRevoked) => {
  const { signingKeys } = parseAccount({ signingKeys: [{ publicKey: 'ab'.repeat(32), revokedAt }] });
  expect(signingKeys?.map((key) => Boolean(key.revokedAt))).toEqual([isRevoked]);
});
