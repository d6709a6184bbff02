import { fireEvent, screen } from '@testing-library/react';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import {
  alertWith,
  ADDRESS,
  fill,
  press,
  RECORD,
  renderScreen,
  serve,
  storeVault,
} from '../../../../test/support/render.tsx';
import { tokenStore } from '../../../api/oauth/token-store.ts';
import type { Witness } from '../../../api/shapes.ts';
import { forgetWitnessedFiles, rememberWitnessedFile } from '../../../history/witnessed-files.ts';
import { download } from '../../../ui/download.ts';

// There is no worker without a browser, and no file is chosen here.
vi.mock('../../../witnessing/fingerprints/hash-file.ts', async (original) => ({
  ...(await original<object>()),
  prepareHashing: () => undefined,
}));
vi.mock('../../../ui/download.ts');

const OTHER_KEY = 'b'.repeat(64);

function daysAgo(days: number) {
  const now = new Date();
  return new Date(now.getFullYear(), now.getMonth(), now.getDate() - days, 0, 0, 1);
}
const asDateField = (date: Date) => date.toLocaleDateString('sv');

/** The witness of the day that lies `day` days back. Its fingerprint starts with that number. */
function witnessOf(day: number, change: Partial<Witness> = {}): Witness {
  const [id, dataHash] = [`id-${day}`, String(day).padStart(4, '0').padEnd(64, 'a')];
  const payload = JSON.stringify({ contract: ADDRESS, intentId: id, dataHash });
  const signed = { signerPublicKey: RECORD.signingPublicKey, signature: 'c'.repeat(128) };
  return { id, dataHash, payload, ...signed, status: 'sealed', createdAt: daysAgo(day).toISOString(), ...change };
}
const days = (length: number) => Array.from({ length }, (_, day) => witnessOf(day));

/** Lists the witnesses in the order given, 25 to a page, and ignores every filter. */
function serveList(witnesses: Witness[]) {
  serve({ 'GET /config.json': { witnesses: true, chainApiUrl: 'http://localhost', oauthClientId: 'dashboard' } });
  const otherRoutes = globalThis.fetch;
  const queries: string[] = [];
  vi.stubGlobal('fetch', async (url: string, init: RequestInit) => {
    if (!url.includes('/v5/')) return otherRoutes(url, init);
    const { searchParams } = new URL(url);
    queries.push(...searchParams.keys());
    const start = Number(searchParams.get('cursor'));
    const nextCursor = start + 25 < witnesses.length ? String(start + 25) : null;
    return Response.json({ witnesses: witnesses.slice(start, start + 25), nextCursor });
  });
  return queries;
}

const rows = () => screen.queryAllByRole('listitem').map(({ textContent }) => textContent);
const shownDays = () => rows().flatMap((row) => /File (\d{4})/.exec(row)?.slice(1).map(Number) ?? []);
const eventually = <Value,>(read: () => Value) => expect.poll(read, { timeout: 10_000 });

async function setDate(label: string, date: Date) {
  fireEvent.change(await screen.findByLabelText(label), { target: { value: asDateField(date) } });
}

async function exportedRows() {
  await press('Export CSV');
  await eventually(() => vi.mocked(download).mock.calls.length).toBe(1);
  const text = vi.mocked(download).mock.calls[0][1] as string;
  return text
    .trim()
    .split('\r\n')
    .slice(1)
    .map((line) => JSON.parse(`[${line}]`) as string[]);
}

beforeEach(async () => {
  tokenStore.access = { userId: RECORD.account!.userId!, token: 'token' };
  vi.mocked(download).mockClear();
  await storeVault();
  await forgetWitnessedFiles(RECORD.ownerPublicKey);
});

describe.each([
  ['newest first', days(60)],
  ['oldest first', days(60).toReversed()],
  ['in no order', days(60).map((_, index, all) => all[(index * 37 + 11) % 60])],
])('a list that comes %s', (_order, witnesses) => {
  test('is shown newest first, and a date range narrows it and its CSV', async () => {
    const queries = serveList(witnesses);
    renderScreen('/witnesses');
    await eventually(shownDays).toEqual([...Array(25).keys()]);
    await setDate('From date', daysAgo(52));
    await setDate('To date', daysAgo(49));
    await eventually(shownDays).toEqual([49, 50, 51, 52]);
    expect((await exportedRows()).map((row) => row[6])).toEqual(['id-49', 'id-50', 'id-51', 'id-52']);
    expect(new Set(queries)).toEqual(new Set(['cursor']));
  });

  test('gives the overview its 30 days and its newest witnesses', async () => {
    serveList(witnesses);
    renderScreen('/');
    await screen.findByText('30 in all, 1 today');
    await eventually(shownDays).toEqual([0, 1, 2, 3, 4]);
  });
});

test('the overview claims nothing about a list that is oldest first and too long to read', async () => {
  serveList(days(600).toReversed());
  renderScreen('/');
  await screen.findByText(/Could not check these days/);
  await screen.findByText('Could not check which witnesses are the newest.');
  expect(screen.queryByText(/lists no finished witness/)).toBeNull();
});

const NOT_ALL_FINISHED = [
  witnessOf(0, { status: 'pending' }),
  witnessOf(1, { status: 'failed' }),
  witnessOf(2, { status: 'anchored' }),
];

test('the chart counts only what is finished, and does not call what it cannot read nothing', async () => {
  serveList(NOT_ALL_FINISHED);
  renderScreen('/');
  await screen.findByText(/Could not check 1 of Witnium’s entries/);
  expect(screen.queryByText(/lists no finished witness|in all/)).toBeNull();
});

test('the list and its CSV mark what is not finished, and a range cannot end before it starts', async () => {
  serveList(NOT_ALL_FINISHED);
  renderScreen('/witnesses');
  const marks = [/Not finished/, /Failed/, /Could not check/];
  await eventually(rows).toEqual(marks.map((mark) => expect.stringMatching(mark)));
  expect((await exportedRows()).map((row) => [row[0], row[8]])).toEqual([
    ['', 'Not finished'],
    ['', 'Failed'],
    ['', 'Could not check'],
  ]);
  await setDate('From date', daysAgo(0));
  await setDate('To date', daysAgo(1));
  await alertWith('“To date” is before “From date”');
  expect(screen.queryByText('Export CSV')).toBeNull();
});

test.each(['/', '/witnesses'])(
  'a list with unreadable times is called unreadable at %s, and not empty or missing',
  async (path) => {
    serveList([witnessOf(0, { createdAt: '05/12/2026' })]);
    renderScreen(path);
    await screen.findByText(/an answer that the dashboard cannot read/);
    expect(screen.queryByText(/lists no|does not list/)).toBeNull();
  },
);

test('a signer filter that the server ignores still narrows the list and its CSV', async () => {
  serveList(days(60).with(40, witnessOf(40, { signerPublicKey: OTHER_KEY })));
  renderScreen(`/witnesses?signer=${OTHER_KEY}`);
  await eventually(shownDays).toEqual([40]);
  expect((await exportedRows()).map((row) => row[6])).toEqual(['id-40']);
});

test('a search finds copies and seals where the fingerprint filter is ignored, and says what it cannot check', async () => {
  const witnesses = days(60).with(1, witnessOf(1, { status: 'anchored' }));
  const remember = (day: number, label: object) =>
    rememberWitnessedFile(RECORD.ownerPublicKey, { name: '', size: 5, dataHash: witnessOf(day).dataHash, ...label });
  await remember(0, { name: 'board', sealedFiles: 12 });
  await remember(1, { name: 'odd.txt' });
  await remember(55, { name: 'offer.txt', otherNames: ['old/twin.txt'] });
  await remember(55, { name: 'third twin.txt' });
  serveList(witnesses);
  renderScreen('/witnesses');
  await eventually(() => rows()[0]).toContain('boardThis browser · Sealed folder of 12 files');
  expect((await exportedRows())[0]).toMatchObject({ 1: 'board', 9: '12' });

  await fill('Search by name', 'twin');
  await eventually(rows).toEqual([
    expect.stringMatching(/^old\/twin.txtThis browser/),
    expect.stringMatching(/^third twin.txtThis/),
  ]);
  await fill('Search by name', 'board');
  await eventually(rows).toEqual([expect.stringContaining('Sealed folder of 12 files')]);
  await fill('Search by name', 'odd');
  await eventually(rows).toEqual([expect.stringMatching(/Could not check.*status/)]);
});
