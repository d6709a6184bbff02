import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  CODES,
  expectedShares,
  openWith,
  outcomeOf,
  SEED,
  SEEDS,
  seedsIn,
  SHARES,
  SHARES_TEXT,
  vectorRecord,
  withTeam,
} from '../../../test/support/vectors.ts';
import { containsCode, readCode, resemblesCode } from './codes.ts';
import { newSet } from './new-slots.ts';
import { combineShares, formatShare, holdsShare, readShare } from './shares.ts';
import { unlock } from './boxes.ts';

const [SHARE] = SHARES;
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const opening = async (record, shares: string[]) =>
  unlock(record, await combineShares(await Promise.all(shares.map(readShare))));
const subsets = (shares: string[]) =>
  Array.from({ length: 2 ** shares.length }, (_, mask) => shares.filter((_share, at) => mask & (1 << at)));
const names = (count: number) => Array.from({ length: count }, (_, at) => `Holder ${at}`);

test.each(expectedShares.shares)('the point $point is written and read as $share', async ({ point, share }) => {
  const value = { setId: 'a1a2', threshold: 3, point: new Uint8Array(Buffer.from(point, 'hex')) };
  expect([await formatShare(value), await readShare(share)]).toEqual([share, value]);
});

test('all ten triples of the vector open it', async () => {
  const triples = subsets(SHARES).filter(({ length }) => length === 3);
  const opened = await Promise.all(
    triples.map(async (triple) => seedsIn(await opening(JSON.parse(SHARES_TEXT), triple))),
  );
  expect(opened).toEqual(Array(10).fill(SEEDS));
});

test('every large enough subset opens, and no smaller one does', async () => {
  const plans = fc
    .integer({ min: 2, max: 6 })
    .chain((count) => fc.tuple(fc.constant(count), fc.integer({ min: 2, max: count })));
  await fc.assert(
    fc.asyncProperty(plans, async ([count, threshold]) => {
      const { record, shares } = await withTeam(vectorRecord(), { holders: names(count), threshold });
      // One point alone cannot even be combined.
      const tried = subsets(shares).filter(({ length }) => length >= 2);
      const outcomes = await Promise.all(tried.map((subset) => outcomeOf(opening(record, subset))));
      expect(outcomes).toEqual(tried.map(({ length }) => (length >= threshold ? 'ok' : 'wrong-code')));
    }),
    { seed: SEED, numRuns: 8 },
  );
});

test('so it is with up to ten holders, in any order', async () => {
  const plans = fc
    .integer({ min: 7, max: 10 })
    .chain((count) =>
      fc.tuple(fc.shuffledSubarray([...Array(count).keys()], { minLength: count }), fc.integer({ min: 3, max: count })),
    );
  await fc.assert(
    fc.asyncProperty(plans, async ([order, threshold]) => {
      const { record, shares } = await withTeam(vectorRecord(), { holders: names(order.length), threshold });
      const first = (count: number) =>
        outcomeOf(
          opening(
            record,
            order.slice(0, count).map((at) => shares[at]),
          ),
        );
      expect([await first(threshold - 1), await first(threshold), await first(10)]).toEqual(['wrong-code', 'ok', 'ok']);
    }),
    { seed: SEED, numRuns: 12 },
  );
});

test.each([
  [1, 1],
  [3, 1],
  [3, 4],
  [11, 2],
])('%i holders with a threshold of %i are refused', async (count, threshold) => {
  expect(await outcomeOf(newSet(await openWith(vectorRecord()), { holders: names(count), threshold }))).toBe('refused');
});

test('a vault with no room for a set says so before there are kits', async () => {
  expect(await outcomeOf(withTeam({ ...vectorRecord(), slots: Array(64).fill(vectorRecord().slots[0]) }))).toBe(
    'too-large',
  );
});

test('every single mistyped symbol of a share is caught', async () => {
  const symbols = SHARE.slice(3).replaceAll('-', '');
  const typos = symbols.split('').flatMap((right, at) =>
    ALPHABET.replace(right, '')
      .split('')
      .map((wrong) => symbols.slice(0, at) + wrong + symbols.slice(at + 1)),
  );
  expect(typos).toHaveLength(40 * 31);
  expect(await Promise.all(typos.map(holdsShare))).not.toContain(true);
});

test('one changed symbol in any share is traced to its group', async () => {
  const typo = fc.record({
    point: fc.uint8Array({ min: 1, minLength: 18, maxLength: 18 }),
    at: fc.nat(39),
    shift: fc.integer({ min: 1, max: 31 }),
  });
  await fc.assert(
    fc.asyncProperty(typo, async ({ point, at, shift }) => {
      const symbols = (await formatShare({ setId: 'e640', threshold: 2, point }))
        .slice(3)
        .replaceAll('-', '')
        .split('');
      symbols[at] = ALPHABET[(ALPHABET.indexOf(symbols[at]) + shift) % 32];
      await expect(readShare(`WS-${symbols.join('')}`)).rejects.toThrow(`group ${Math.floor(at / 4) + 1} of 10`);
    }),
    { seed: SEED, numRuns: 15 },
  );
});

test.each([
  ` ${SHARE.toLowerCase()}\r\n`,
  SHARE.slice(3),
  `“${SHARE.replaceAll('-', '\u00a0– ')}”`,
  SHARE.replaceAll('0', 'O'),
  `Ann’s share: ${SHARE} (in the safe)`,
])('%j is read as the share, and is refused as a vault code, a password or a second step', async (text) => {
  expect(await readShare(text)).toEqual(await readShare(SHARE));
  await expect(readCode(text)).rejects.toThrow('That is a share');
  expect([await containsCode(text), resemblesCode(text)]).toEqual([true, true]);
});

test('what is no share gets its own answer', async () => {
  await expect(readShare(CODES[0])).rejects.toThrow('That is a vault code');
  await expect(readShare(CODES[0].slice(0, -1))).rejects.toThrow('That is a vault code');
  await expect(readShare(SHARE.slice(0, -5))).rejects.toThrow('this has 36');
  await expect(readShare(' ')).rejects.toThrow('Type a share');
  const share = await readShare(SHARE);
  for (const change of [{ threshold: 1 }, { threshold: 11 }, { point: new Uint8Array(18) }]) {
    expect(await outcomeOf(readShare(await formatShare({ ...share, ...change })))).toBe('not-a-share');
  }
  expect([SHARE.slice(0, 12), 'WS3K9-ABCDE'].map(resemblesCode)).toEqual([true, false]);
});
