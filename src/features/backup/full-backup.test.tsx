import { cleanup, screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { beforeEach, expect, test, vi } from 'vitest';
import {
  alertWith,
  CODE,
  fill,
  gateway,
  press,
  RECORD,
  refusal,
  renderScreen,
  serve,
  storeVault,
} from '../../../test/support/render.tsx';
import { recordEvent } from '../../history/events.ts';
import { nameKey, readKeyNames } from '../../history/key-names.ts';
import { transactLabels } from '../../history/labels-database.ts';
import { refreshHere } from '../../lib/news.ts';
import { queryClient } from '../../lib/query-client.ts';
import { listVaults, writeEntry } from '../../vault/storage.ts';

const OWNER = RECORD.ownerPublicKey;
const KEY = 'ab'.repeat(32);
const OFFLINE_PAGE = '<title>Recover your WitniumChain keys</title>';
const CHANGED = 'Agents or labels have changed since your last full backup';

const forgetLabels = () =>
  transactLabels(['keyNames'], 'readwrite', (writing) => writing.objectStore('keyNames').clear());
beforeEach(forgetLabels);

async function openBackup(offlinePage = OFFLINE_PAGE) {
  serve({ 'GET /v1/account': refusal(401), 'GET /recover.html': gateway(200, offlinePage) });
  await storeVault();
  await nameKey(OWNER, KEY, 'Björn’s laptop');
  renderScreen('/backup');
}

async function downloadZip() {
  const saved = vi.spyOn(URL, 'createObjectURL').mockClear().mockReturnValue('#');
  await press('Download full backup');
  await waitFor(async () => expect(saved).toHaveBeenCalled());
  await waitFor(() => expect(screen.getByText('Download full backup').getAttribute('aria-disabled')).toBeNull());
  return new Uint8Array(await (saved.mock.calls[0][0] as Blob).arrayBuffer());
}

const zipFile = (bytes: Uint8Array) => new File([bytes as BlobPart], 'backup.zip');

async function open(files: File[], submit: string) {
  await userEvent.upload(await screen.findByLabelText('Recovery file'), files);
  await fill('Vault code', CODE);
  await press(submit);
}

async function restoreOnNewLaptop(...files: File[]) {
  cleanup();
  queryClient.clear();
  await writeEntry(OWNER, () => null);
  await forgetLabels();
  renderScreen('/restore');
  await open(files, 'Restore keys');
  await screen.findByText('Keys restored');
  expect(await listVaults()).toMatchObject([{ record: RECORD, backup: 'proved' }]);
}

function withHistory(zip: Uint8Array, change: (text: string) => string) {
  const entries = unzipSync(zip);
  const name = Object.keys(entries).find((entry) => entry.startsWith('witnium-signing-log'))!;
  return zipSync({ ...entries, [name]: strToU8(change(strFromU8(entries[name]))) }, { level: 0 });
}

test('one zip brings the keys and the labels to a new laptop, which then has nothing to back up', async () => {
  await openBackup();
  const zip = await downloadZip();
  expect(Object.keys(unzipSync(zip))).toEqual([
    expect.stringMatching(/^witnium-recovery-.*\.json$/),
    'README.txt',
    `witnium-signing-log-${OWNER.slice(0, 8)}.json`,
    'recover.html',
  ]);
  await restoreOnNewLaptop(zipFile(zip));
  await screen.findByText('Your labels and activity are back too.');
  expect(await readKeyNames(OWNER)).toEqual({ [KEY]: 'Björn’s laptop' });
  cleanup();
  renderScreen('/backup');
  await screen.findByText('The one that you restored here');
  await waitFor(() => expect(queryClient.isFetching()).toBe(0));
  expect(screen.queryByText(CHANGED)).toBeNull();
});

test.each<[string, (zip: Uint8Array) => File[]]>([
  ['with a history of 2 MiB', (zip) => [zipFile(withHistory(zip, (text) => text + ' '.repeat(2 ** 21)))]],
  ['unpacked', (zip) => Object.entries(unzipSync(zip)).map(([name, bytes]) => new File([bytes as BlobPart], name))],
])('a full backup is restored whole %s', async (_name, filesOf) => {
  await openBackup();
  await restoreOnNewLaptop(...filesOf(await downloadZip()));
  await screen.findByText('Your labels and activity are back too.');
  expect(await readKeyNames(OWNER)).toHaveProperty(KEY);
});

test.each<[string, (zip: Uint8Array) => Uint8Array]>([
  ['a torn history', (zip) => withHistory(zip, (text) => text.slice(0, -9))],
  ['another organisation’s history', (zip) => withHistory(zip, (text) => text.replace(OWNER, KEY))],
  ['a zip that was cut short', (zip) => zip.subarray(0, -600)],
])('%s fails a test, and does not block the keys', async (_name, damage) => {
  await openBackup();
  const file = zipFile(damage(await downloadZip()));
  await press('Test my backup');
  await open([file], 'Test');
  await alertWith(/^The history in this backup cannot be read/);
  await restoreOnNewLaptop(file);
  await alertWith('the history in this backup could not be restored');
  expect(await readKeyNames(OWNER)).toEqual({});
});

test('Backup says that names are readable, and when a label or an agent has changed since the last zip', async () => {
  await openBackup();
  await screen.findByText('Your labels and activity are not backed up');
  screen.getByText(/names of your agents, keys and files are readable/);
  for (const change of [() => nameKey(OWNER, KEY, 'Renamed'), () => recordEvent(OWNER, { kind: 'disconnected' })]) {
    await downloadZip();
    await waitFor(() => expect(screen.queryByText(/not backed up|have changed/)).toBeNull());
    await change();
    await refreshHere();
    await screen.findByText(CHANGED);
  }
});

test('a server that answers with another page for recover.html does not cost the backup', async () => {
  await openBackup('<title>Dashboard</title>');
  expect(Object.keys(unzipSync(await downloadZip()))).toHaveLength(3);
  await alertWith('made without recover.html');
});
