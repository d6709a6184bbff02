import { cleanup, fireEvent, screen } from '@testing-library/react';
import { beforeEach, expect, test, vi } from 'vitest';
import { alertWith, fill, press, RECORD, renderScreen, storeVault } from '../../../../test/support/render.tsx';
import {
  days,
  daysAgo,
  NOT_ALL_FINISHED,
  ORDERS,
  serveList,
  witnessOf,
} from '../../../../test/support/witness-list.ts';
import { forgetWitnessedFiles, rememberWitnessedFile } from '../../../history/witnessed-files.ts';
import { dayOf, presets } from '../../../lib/period.ts';
import { download } from '../../../ui/download.ts';

// There is no worker without a browser, and no file is chosen here.
vi.mock('../../../witnessing/fingerprints/hash-file.ts', async (original) => ({
  ...(await original<object>()),
  prepareHashing: () => undefined,
}));
vi.mock('../../../ui/download.ts');

const OTHER_KEY = 'b'.repeat(64);

const rows = () => [...document.querySelectorAll('tbody tr')].map(({ textContent }) => textContent);
const shownDays = () => rows().flatMap((row) => /File (\d{4})/.exec(row)?.slice(1).map(Number) ?? []);
const eventually = <Value,>(read: () => Value) => expect.poll(read, { timeout: 10_000 });
const remember = (day: number, label: object) =>
  rememberWitnessedFile(RECORD.ownerPublicKey, { name: '', size: 5, dataHash: witnessOf(day).dataHash, ...label });

async function choose(label: string, value: string) {
  fireEvent.change(await screen.findByLabelText(label), { target: { value } });
}

async function setDates(from: number, to: number) {
  await choose('Period', 'Choose dates…');
  await choose('From date', dayOf(daysAgo(from)));
  await eventually(() => location.search).toContain('from=');
  await choose('To date', dayOf(daysAgo(to)));
}

async function exportedRows() {
  vi.mocked(download).mockClear();
  await press('Export CSV');
  await eventually(() => vi.mocked(download).mock.calls.length).toBe(1);
  const text = vi.mocked(download).mock.calls[0][1] as string;
  return text
    .trim()
    .split('\r\n')
    .slice(1)
    .map((line) => JSON.parse(`[${line.replaceAll('\n', '\\n')}]`) as string[]);
}

beforeEach(async () => {
  await storeVault();
  await forgetWitnessedFiles(RECORD.ownerPublicKey);
});

test.each(ORDERS)('a list that comes %s is shown newest first, and dates narrow it and its CSV', async (_, list) => {
  const requests = serveList(list);
  renderScreen('/witnesses');
  await eventually(shownDays).toEqual([...Array(25).keys()]);
  await setDates(52, 49);
  await eventually(shownDays).toEqual([49, 50, 51, 52]);
  expect((await exportedRows()).map((row) => row[6])).toEqual(['id-49', 'id-50', 'id-51', 'id-52']);
  expect(new Set(requests.flatMap((request) => [...request.keys()]))).toEqual(new Set(['cursor']));
});

test('a preset goes into the address, and a week of 5,000 witnesses is read from the first page alone', async () => {
  const requests = serveList(days(5000));
  renderScreen('/witnesses');
  await choose('Period', 'Last 7 days');
  await screen.findByText('7 witnesses found');
  expect(Object.fromEntries(new URLSearchParams(location.search))).toEqual(presets()['Last 7 days']);
  const exported = await exportedRows();
  expect(exported).toHaveLength(7);
  expect(exported[0][0]).toMatch(new RegExp(`^${dayOf(daysAgo(0))}T00:00:01[+-]\\d\\d:\\d\\d$`));
  expect(requests.filter((request) => request.has('cursor'))).toEqual([]);
});

test('name, signer and period work together, in the list and its CSV, and only the name stays out of the address', async () => {
  const byOther = [2, 3, 40];
  for (const day of [1, 2, 40]) await remember(day, { name: `secret ${day}.txt` });
  serveList(
    days(60).map((witness, day) => (byOther.includes(day) ? { ...witness, signerPublicKey: OTHER_KEY } : witness)),
  );
  renderScreen(`/witnesses?signer=${OTHER_KEY}`);
  await screen.findByText('3 witnesses found');
  await fill('Search by name', 'secret');
  await screen.findByText('2 witnesses found');
  await choose('Period', 'Last 30 days');
  await eventually(rows).toEqual([expect.stringContaining('secret 2.txt')]);
  expect((await exportedRows()).map((row) => row[6])).toEqual(['id-2']);
  expect(location.href).not.toContain('secret');

  cleanup();
  renderScreen(`/witnesses${location.search}`);
  await screen.findByText('2 witnesses found');
  expect(screen.getByLabelText<HTMLSelectElement>('Period').value).toBe('Last 30 days');
  await choose('Signed by', '');
  await screen.findByText('30 witnesses found');
});

test('the list and its CSV mark what is not finished, and a period cannot end before it starts', async () => {
  serveList(NOT_ALL_FINISHED);
  renderScreen('/witnesses');
  const marks = [/Not finished/, /Failed/, /Could not check/];
  await eventually(rows).toEqual(marks.map((mark) => expect.stringMatching(mark)));
  expect((await exportedRows()).map((row) => [row[0], row[8]])).toEqual([
    ['', 'Not finished'],
    ['', 'Failed'],
    ['', 'Could not check'],
  ]);
  await setDates(0, 1);
  await alertWith('ends before it starts');
  expect(screen.queryByText('Export CSV')).toBeNull();
});

test.each(['/', '/witnesses'])(
  'a list with unreadable times is called unreadable at %s, and not empty or missing',
  async (path) => {
    serveList([witnessOf(0, { createdAt: '05/12/2026' })]);
    renderScreen(path);
    await screen.findByText(/an answer that the dashboard cannot read/);
    expect(screen.queryByText(/No witnesses yet|Nothing was witnessed|Get started|does not list/)).toBeNull();
  },
);

test('a signer filter that the server ignores still narrows the list and its CSV', async () => {
  serveList(days(60).with(40, witnessOf(40, { signerPublicKey: OTHER_KEY })));
  renderScreen(`/witnesses?signer=${OTHER_KEY}`);
  await eventually(shownDays).toEqual([40]);
  expect((await exportedRows()).map((row) => row[6])).toEqual(['id-40']);
});

test('every name of a file is listed, exported and found, even where the fingerprint filter is ignored', async () => {
  await remember(0, { name: 'board', sealedFiles: 12 });
  await remember(1, { name: 'odd.txt' });
  await remember(55, { name: 'offer.txt', otherNames: ['old/twin.txt'] });
  await remember(55, { name: '=third.txt' });
  await remember(99, { name: 'gone.txt' });
  serveList(days(60).with(1, witnessOf(1, { status: 'anchored' })));
  renderScreen('/witnesses');
  await eventually(() => rows()[0]).toContain('board Sealed folder of 12 filesThe organisation’s own key');
  const exported = await exportedRows();
  expect(exported[0]).toMatchObject({ 1: 'board', 9: '12' });
  expect(exported[55]).toMatchObject({ 1: 'offer.txt', 10: "old/twin.txt\n'=third.txt" });

  for (const [words, row] of [
    ['twin', /^old\/twin.txt Also named offer.txt, =third.txtThe organisation’s own key/],
    ['board', /Sealed folder of 12 filesThe organisation’s own key/],
    ['odd', /^odd.txt Could not check/],
    ['gone', /^gone.txt Witnium has no witness of this file/],
  ] as const) {
    await fill('Search by name', words);
    await eventually(rows).toEqual([expect.stringMatching(row)]);
  }
});
