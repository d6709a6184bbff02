import { screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import {
  alertWith,
  CODE,
  fill,
  press,
  RECORD,
  refusal,
  renderScreen,
  serve,
  storeVault,
} from '../../../test/support/render.tsx';
import { listVaults } from '../../vault/storage.ts';
import { formatShare, newSet, readCode, readShare, unlock } from '../../vault/secrets.ts';

const plan = { holders: ['Ann', 'Bo', 'Cy'], threshold: 2 };
const { slot, shares: concealed } = await newSet(await unlock(RECORD, await readCode(CODE)), plan);
const shares = concealed.reveal();
const WITH_SET = { ...RECORD, slots: [...RECORD.slots, slot] };

const fileOf = (name: string, json: object) => new File([JSON.stringify(json)], name);
const kitOf = (name: string, share: string, change = {}) =>
  fileOf(name, { ...RECORD, slots: [slot], share, ...change });
const [ANN, BO, CY] = ['ann', 'bo', 'cy'].map((name, index) => kitOf(`${name}.json`, shares[index]));
const [OLD, NEW] = ['old.json', 'new.json'].map((name) => fileOf(name, WITH_SET));

const wrongShare = await readShare(shares[2]);
wrongShare.point[0] ^= 1;
const BLURRED = new File([Uint8Array.of(0xff, 0xd8, 0xff, 0xe0)], 'bad');
const TORN = kitOf('bad', shares[2], { keys: { ...RECORD.keys, ciphertext: 'torn' } });
const BAD_KITS = Object.entries({
  'a torn ciphertext': TORN,
  'an altered ciphertext': kitOf('bad', shares[2], { keys: { ...RECORD.keys, iv: 'A'.repeat(16) } }),
  'a damaged share': kitOf('bad', 'WS-torn'),
  'no share': fileOf('bad', { ...RECORD, slots: [slot], holder: 'Cy' }),
  'a wrong share with a good checksum': kitOf('bad', await formatShare(wrongShare)),
  'an unreadable photo': BLURRED,
});

const storedEntry = async (kit: File) => [new Uint8Array(await kit.arrayBuffer()), { level: 0 }] as const;
// Its first entry is over the limit of 16 MiB.
const PARTLY_READABLE_ZIP = new File(
  [
    zipSync(
      { 'cy.json': new Uint8Array(17 * 2 ** 20), 'ann.json': await storedEntry(ANN), 'bo.json': await storedEntry(BO) },
      { level: 1 },
    ),
  ],
  'kits.zip',
);

const pick = async (...files: File[]) =>
  userEvent.upload(await screen.findByLabelText(/^(Recovery file|Kits)$/), files);

async function openOnBackup(button: string, record = WITH_SET) {
  serve({ 'GET /v1/account': refusal(401) });
  await storeVault(record, {});
  renderScreen('/backup');
  await screen.findByText('Team recovery');
  await press(button);
}

function openRestore() {
  serve({ 'GET /v1/account': refusal(401) });
  renderScreen('/restore');
}

const verdict = async () => (await screen.findByText('This backup works')).parentElement!.textContent;

async function expectCodeToFail(message: string | RegExp) {
  await fill('Vault code', CODE);
  await press('Test');
  const submit = screen.getByRole('button', { name: 'Test' });
  await waitFor(() => expect(submit.matches('[disabled], [aria-disabled=true]')).toBe(false));
  await alertWith(message);
  expect(screen.queryByText('This backup works')).toBeNull();
}

describe.each([
  ['Test my backup', /This backup works/],
  ['Rehearse', /The rehearsal worked/],
])('%s', (button, passed) => {
  test.each(BAD_KITS)('fails on %s beside enough good kits, and names it', async (_name, bad) => {
    await openOnBackup(button);
    await pick(ANN, bad, BO);
    await alertWith('“bad”');
    expect(screen.queryByText(passed)).toBeNull();
    await press('Start again');
    await pick(ANN, BO);
    await screen.findByText(passed);
  });

  test('"Start again" abandons a kit that is still being read, and keeps a pick that begins after it', async () => {
    await openOnBackup(button);
    await pick(ANN);
    const slowKit = kitOf('slow.json', shares[1]);
    const bytes = await slowKit.arrayBuffer();
    let finishReading;
    const reading = new Promise<ArrayBuffer>((resolve) => (finishReading = () => resolve(bytes)));
    slowKit.arrayBuffer = () => reading;
    await pick(slowKit);
    await press('Start again');
    const fieldWithOpenPicker = screen.getByLabelText(/^(Recovery file|Kits)$/);
    finishReading();
    await waitFor(() => expect(screen.queryByText('Start again')).toBeNull());
    expect(screen.queryByText(passed)).toBeNull();
    await userEvent.upload(fieldWithOpenPicker, [BO, CY]);
    await screen.findByText(passed);
  });

  test('fails on a zip of kits that unpacks only in part', async () => {
    await openOnBackup(button);
    await pick(PARTLY_READABLE_ZIP);
    await alertWith(/“kits.zip”.*could not be unpacked/);
    expect(screen.queryByText(passed)).toBeNull();
  });

  test('does not forget a damaged kit when a further one is added', async () => {
    await openOnBackup(button);
    await pick(ANN);
    await pick(TORN);
    await pick(BO);
    await screen.findByText('2 of 2 shares.');
    await alertWith('“bad”');
    expect(screen.queryByText(passed)).toBeNull();
  });

  test('passes with a recovery file among the kits', async () => {
    await openOnBackup(button);
    await pick(ANN, BO, NEW);
    await screen.findByText(passed);
  });

  test('lets a photo be taken again, and a kit come twice', async () => {
    await openOnBackup(button);
    await pick(ANN);
    await pick(BLURRED);
    await alertWith('cannot be opened');
    await pick(ANN, CY);
    await screen.findByText(passed);
  });
});

test.each(BAD_KITS)('a restore goes through despite %s', async (_name, bad) => {
  openRestore();
  await pick(ANN, bad, BO);
  await screen.findByText('I have saved them');
});

test('a restore uses the kits in a zip that unpacks only in part', async () => {
  openRestore();
  await pick(PARTLY_READABLE_ZIP);
  await screen.findByText('I have saved them');
});

test('a vault code does not pass a test that a kit in the same pick has failed', async () => {
  await openOnBackup('Test my backup');
  await pick(NEW, TORN);
  await expectCodeToFail('“bad”');
});

test('a test refuses two recovery files, and names the one that then works', async () => {
  await openOnBackup('Test my backup');
  await pick(OLD, NEW);
  await expectCodeToFail('one recovery file, and you gave it 2');
  await pick(OLD);
  await press('Test');
  expect(await verdict()).toContain('Tested: “old.json”.');
});

test('a test of a recovery file with kits names them all', async () => {
  await openOnBackup('Test my backup');
  await pick(ANN, NEW, BO);
  expect(await verdict()).toContain('Tested: “new.json”, “ann.json”, “bo.json”.');
});

test('a restore says which of two recovery files a code will open', async () => {
  openRestore();
  await pick(OLD, NEW);
  await alertWith(/one recovery file, and you gave it 2.*“new.json”/);
  await fill('Vault code', CODE);
  await press('Restore keys');
  await screen.findByRole('heading', { name: 'Keys restored' });
});

test('kits wait until one of two recovery files has been chosen', async () => {
  openRestore();
  await pick(OLD, NEW, ANN, BO);
  await alertWith('one recovery file, and you gave it 2');
  await pick(NEW);
  await screen.findByText('I have saved them');
});

async function testWithCode(file: File) {
  await pick(file);
  await fill('Vault code', CODE);
  await press('Test');
}

test('a passed test of the saved file counts as a checked backup', async () => {
  await openOnBackup('Test my backup', RECORD);
  screen.getByText('No');
  await testWithCode(fileOf('saved.json', RECORD));
  await screen.findByText('This backup works');
  await screen.findByText('Yes');
});

test('the headline calls an old file out of date, and removed kits not the present ones', async () => {
  await openOnBackup('Test my backup', RECORD);
  await pick(ANN, BO);
  await alertWith(/^These are not your present kits/);
  await testWithCode(OLD);
  await alertWith(/^This backup is out of date/);
  expect(screen.queryByText('This backup works')).toBeNull();
  expect((await listVaults())[0].backup).toBe('unproved');
});

test.each([
  ...BAD_KITS.slice(0, -1),
  ['half of its text', new File([(await CY.text()).slice(0, 400)], 'bad')] as const,
])('a test fails on a zip with enough good kits and one with %s', async (_name, bad) => {
  await openOnBackup('Test my backup');
  const entries = {
    'ann.json': await storedEntry(ANN),
    'bo.json': await storedEntry(BO),
    'cy.json': await storedEntry(bad),
  };
  await pick(new File([zipSync(entries)], 'kits.zip'));
  await alertWith(/“kits.zip”.*damaged/);
  expect(screen.queryByText('This backup works')).toBeNull();
});
