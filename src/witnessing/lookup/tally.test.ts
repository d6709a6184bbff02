import { expect, test, vi } from 'vitest';
import { setClockBy } from '../../api/transport/clock.ts';
import { witnessClient } from '../../api/witness-client.ts';
import { loadTally, tally } from './tally.ts';

const NOW = new Date(2031, 2, 31, 12).getTime();
const made = (signerPublicKey: string, daysAgo: number, length = 1) =>
  Array.from({ length }, () => ({
    id: crypto.randomUUID(),
    signerPublicKey,
    status: 'sealed',
    createdAt: new Date(2031, 2, 31 - daysAgo, 9).toISOString(),
  })) as never[];
const reading = (witnesses: never[], complete: boolean) => ({
  witnesses,
  read: witnesses.length,
  complete,
  newestFirst: true,
});

test('witnesses are counted by signer and day, and only a sudden rise stands out', () => {
  const steady = Array.from({ length: 31 }, (_, day) => made('steady', day, 12)).flat();
  const { signers } = tally(
    reading([...made('sudden', 0, 40), ...made('sudden', 9, 2), ...made('rare', 1, 3), ...steady], true),
    NOW,
  );
  expect(signers).toMatchObject([
    { signer: 'steady', total: 360, surging: false },
    { signer: 'sudden', total: 42, surging: true, counts: { 20: 2, 29: 40 } },
    { signer: 'rare', total: 3, surging: false },
  ]);
});

test.each([0, 1])('a surge that uses up the whole reading, %i days ago, still stands out', (daysAgo) => {
  const { signers } = tally(reading([...made('small', 0, 12), ...made('flood', daysAgo, 488)], false), NOW);
  expect(signers).toMatchObject([
    { signer: 'flood', surging: true },
    { signer: 'small', surging: false },
  ]);
});

test('the days are the server’s, and reading ends at the first older witness or the twentieth page', async () => {
  setClockBy(new Response('', { headers: { Date: new Date(NOW).toUTCString() } }));
  let pages = 0;
  const list = vi.spyOn(witnessClient, 'listWitnesses');
  list.mockImplementation(async () => ({ witnesses: made('key', 10 * pages, 25), nextCursor: String(++pages) }));
  expect(await loadTally({} as never)).toMatchObject({ signers: [{ total: 75 }], cut: undefined });
  expect(pages).toBe(4);

  pages = 0;
  list.mockImplementation(async () => ({ witnesses: made('key', 1, 25), nextCursor: String(++pages) }));
  expect(await loadTally({} as never)).toMatchObject({ signers: [{ total: 500 }], cut: { read: 500, day: 28 } });
  expect(pages).toBe(20);
});
