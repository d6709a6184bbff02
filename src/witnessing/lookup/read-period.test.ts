import { expect, test, vi } from 'vitest';
import type { Witness } from '../../api/shapes.ts';
import { witnessClient } from '../../api/witness-client.ts';
import { readPeriod, readRecent } from './read-period.ts';

const TARGET = {} as never;
const made = (time: number, id = time) =>
  ({ id: String(id), createdAt: new Date(time).toISOString(), signerPublicKey: time % 40 ? 'a' : 'b' }) as Witness;
/** Made at the times 5000 down to 1. */
const NEWEST_FIRST = Array.from({ length: 5000 }, (_, index) => made(5000 - index));
const ids = (witnesses: Witness[]) => witnesses.map(({ id }) => Number(id));

/** Ignores the filter for a signer. Each page repeats the last `overlap` witnesses of the one before. */
function serve(witnesses: Witness[], overlap = 0) {
  return vi
    .spyOn(witnessClient, 'listWitnesses')
    .mockClear()
    .mockImplementation(async (_target, { cursor = '0' }) => {
      const end = Number(cursor) + 25;
      const nextCursor = end < witnesses.length ? String(end - overlap) : null;
      return { witnesses: witnesses.slice(end - 25, end), nextCursor };
    });
}

test.each([
  { start: 4990, end: 4993, pages: 1 },
  { start: 4940, end: 4943, pages: 3 },
])('reading ends with the page on which the period begins: $pages', async ({ start, end, pages }) => {
  const list = serve(NEWEST_FIRST, 2);
  const { witnesses, complete } = await readPeriod(TARGET, { start, end });
  expect(ids(witnesses)).toEqual([start + 2, start + 1, start]);
  expect(complete).toBe(true);
  expect(list).toHaveBeenCalledTimes(pages);
});

test.each([
  ['oldest first', NEWEST_FIRST.toReversed()],
  ['oldest first after a page of equal times', [...ids(NEWEST_FIRST).map((id) => made(1, -id)), made(5000)]],
])('a list that is %s is read whole, or called incomplete', async (_order, witnesses) => {
  serve(witnesses);
  expect(await readPeriod(TARGET, { start: 5000 })).toMatchObject({ witnesses: [{ id: '5000' }], complete: true });
  expect(await readPeriod(TARGET, { start: 5000, maxPages: 20 })).toEqual({
    witnesses: [],
    read: 500,
    complete: false,
    newestFirst: false,
  });
});

test('a signer’s recent witnesses are its own and the newest, and no more is read', async () => {
  const list = serve(NEWEST_FIRST);
  expect(ids(await readRecent(TARGET, 'b', 2))).toEqual([5000, 4960]);
  expect(list).toHaveBeenCalledTimes(2);
});
