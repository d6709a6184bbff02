import fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import { SEED } from '../../test/support/vectors.ts';
import { safeNext } from './next.ts';

const origin = 'https://accounts.example';
beforeEach(() => void vi.stubGlobal('location', { origin }));

test('a path on this origin is kept whole', () => {
  expect(safeNext('/dashboard/witnesses?signer=ab#x')).toBe('/dashboard/witnesses?signer=ab#x');
});

test.each([
  'https://elsewhere.example/',
  '//elsewhere.example',
  '/\\elsewhere.example',
  '/\t/elsewhere.example',
  '/.//elsewhere.example',
  'javascript:0',
  'keys',
  '//',
])('%j is dropped', (next) => expect(safeNext(next)).toBeNull());

test('whatever is kept stays on this origin', () => {
  const pieces = fc.constantFrom(
    '/',
    '\\',
    '.',
    '..',
    '\t',
    '\n',
    '%2f',
    '%2e',
    '@',
    ':',
    'elsewhere.example',
    'https:',
    '?',
    '#',
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (rest) => new URL(safeNext(`/${rest}`) ?? '/', origin).origin === origin),
    { seed: SEED, numRuns: 2000 },
  );
});
