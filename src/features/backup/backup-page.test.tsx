import { act, screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  ADDRESS,
  alertWith,
  answerLeaveQuestion,
  CODE,
  fill,
  press,
  RECORD,
  refusal,
  renderScreen,
  serve,
  storeVault,
} from '../../../test/support/render.tsx';
import version1 from '../../../test/vectors/recovery-v1.json';
import { readEvents } from '../../history/events.ts';
import { queryClient } from '../../lib/query-client.ts';
import { transact } from '../../vault/storage/database.ts';
import {
  importVersion1,
  newCodeSet,
  newSigningKey,
  newVault,
  readCode,
  replaceCodes,
  unlock,
} from '../../vault/secrets.ts';
import { changeRecord, listVaults, writeEntry } from '../../vault/storage.ts';
import { removePasskey } from './passkey-changes.ts';

test('where neither the vault nor the account names the contract, the export asks for it', async () => {
  const saved = vi.spyOn(URL, 'createObjectURL').mockReturnValue('#');
  serve({ 'GET /v1/account': { signingKeys: [{ publicKey: RECORD.signingPublicKey }] } });
  await storeVault({ ...RECORD, account: null });
  renderScreen('/backup');
  await press('Export version 1 file');
  await fill('Witnium ID', '0x12');
  await press('Continue');
  await alertWith('40 digits');
  await fill('Witnium ID', ADDRESS.slice(2).toUpperCase());
  await press('Continue');
  await fill('Vault code', CODE);
  await press('Unlock');
  await waitFor(() => expect(saved).toHaveBeenCalled());
  expect(JSON.parse(await (saved.mock.calls[0][0] as Blob).text()).record.contractAddress).toBe(ADDRESS);
});

test('a session that ends leaves new codes on the screen', async () => {
  const server = serve();
  for (const record of [RECORD, (await newVault()).record]) await storeVault(record);
  renderScreen('/backup');
  await press('Replace codes');
  await fill('Vault code', CODE);
  await press('Unlock');
  await screen.findByText('I have saved them');
  server.answers['GET /v1/account'] = refusal(401);
  await queryClient.refetchQueries();
  await screen.findByText('Sign in');
  expect(screen.getAllByText(/^WV-/)).toHaveLength(3);
});

const storedRecord = async () => (await listVaults())[0].record;

async function unlockWithCode() {
  await fill('Vault code', CODE);
  await press('Unlock');
}

async function showNewCodes() {
  await press('Replace codes');
  await unlockWithCode();
  return (await screen.findAllByText(/^WV-/)).map(({ textContent }) => textContent);
}

async function typeBack(code: string) {
  await press('I have saved them');
  await fill('Vault code', code);
  await press('Confirm code');
}

async function rotateInAnotherTab() {
  const sealed = await newSigningKey(await unlock(RECORD, await readCode(CODE)));
  await changeRecord(RECORD, (record) => ({ ...record, ...sealed }));
  return sealed.signingPublicKey;
}

const pressEscape = () => act(() => document.querySelector<HTMLDialogElement>('dialog[open]')!.close());

async function openBackup(...records) {
  serve({ 'GET /v1/account': refusal(401) });
  for (const record of [RECORD, ...records]) await storeVault(record);
  renderScreen('/backup');
}

test('new codes are added to the current record, though another tab has rotated the signing key', async () => {
  await openBackup();
  const codes = await showNewCodes();
  const signingPublicKey = await rotateInAnotherTab();
  await typeBack(codes[0]);
  await screen.findByText('Codes replaced');
  for (const code of codes) {
    expect((await unlock(await storedRecord(), await readCode(code))).record.signingPublicKey).toBe(signingPublicKey);
  }
});

test('new codes are hidden when the unlock ends, and a saved one still puts them in effect', async () => {
  await openBackup();
  const [saved] = await showNewCodes();
  vi.setSystemTime(Date.now() + 16 * 60_000);
  onTestFinished(() => void vi.useRealTimers());
  await alertWith('hidden after 15 minutes');
  pressEscape();
  await press('Go on with these codes');
  expect(document.body.textContent).not.toMatch(/WV(-\w{4}){8}|Back to the codes/);

  await fill('Vault code', saved);
  await press('Confirm code');
  await screen.findByText('Codes replaced');
  expect((await unlock(await storedRecord(), await readCode(saved))).approvedWith.label).toBe('Vault code 1');
});

async function replaceCodesInAnotherTab() {
  const { slots } = await newCodeSet(await unlock(RECORD, await readCode(CODE)));
  await changeRecord(RECORD, (record) => replaceCodes(record, slots));
}

test('of two tabs that replace the codes, each says which set holds', async () => {
  await openBackup();
  const codes = await showNewCodes();
  await replaceCodesInAnotherTab();
  await queryClient.refetchQueries();
  await alertWith('these replace the set that was just made');
  await typeBack(codes[0]);
  await screen.findByText(/They replace the set that was just made in another tab/);
  await replaceCodesInAnotherTab();
  await queryClient.refetchQueries();
  await alertWith('no longer open this browser’s keys');
  expect(screen.queryByText('Codes replaced')).toBeNull();
});

test('a removed passkey and new codes are recorded with what approved them, and with no secret', async () => {
  await openBackup();
  const earlier = await readEvents(RECORD.ownerPublicKey);
  await press('Remove');
  await unlockWithCode();
  await screen.findByText(/^None yet/);
  await typeBack((await showNewCodes())[1]);
  await screen.findByText('Codes replaced');
  const approval = { time: expect.any(String), approvedWith: { kind: 'code', label: 'Vault code 1' } };
  expect((await readEvents(RECORD.ownerPublicKey)).slice(earlier.length)).toEqual([
    { kind: 'passkey-removed', name: RECORD.slots[3].label, ...approval },
    { kind: 'codes-replaced', ...approval },
  ]);
});

test('new codes are not stored in a record that they do not open', async () => {
  await openBackup();
  const codes = await showNewCodes();
  const { record } = await importVersion1(version1);
  await storeVault(record);
  await typeBack(codes[0]);
  await alertWith('another tab replaced or removed the keys');
  expect(await storedRecord()).toEqual(record);
});

test('Escape puts new codes aside, and another organisation’s keys are not shown over them unasked', async () => {
  const other = (await newVault()).record;
  await openBackup(other);
  const picker = await screen.findByLabelText('Keys of');
  await userEvent.selectOptions(picker, RECORD.ownerPublicKey);
  const codes = await showNewCodes();
  pressEscape();
  await screen.findByText('The new codes are not in effect yet');

  const asked = answerLeaveQuestion('stay');
  await userEvent.selectOptions(picker, other.ownerPublicKey);
  expect(asked).toHaveBeenCalledOnce();
  await press('Go on with these codes');
  expect(screen.getAllByText(/^WV-/).map(({ textContent }) => textContent)).toEqual(codes);

  pressEscape();
  answerLeaveQuestion('leave');
  await userEvent.selectOptions(picker, other.ownerPublicKey);
  await waitFor(() => expect(screen.queryByText('The new codes are not in effect yet')).toBeNull());
});

test('new codes stay on the screen when another tab adds a second vault', async () => {
  await openBackup();
  await showNewCodes();
  await storeVault((await newVault()).record);
  await queryClient.refetchQueries();
  await screen.findByText(/more than one organisation/);
  expect(screen.getAllByText(/^WV-/)).toHaveLength(3);
});

/** A passkey provider that answers with this PRF output. */
function providePasskey(prfOutput: Uint8Array | undefined) {
  const answer = async () => ({
    rawId: Uint8Array.of(1, 2, 3).buffer,
    response: {},
    getClientExtensionResults: () => ({ prf: { results: { first: prfOutput?.slice() } } }),
  });
  const credentials = { value: { create: answer, get: answer } };
  vi.stubGlobal('navigator', Object.create(navigator, { credentials, userAgent: { value: '' } }));
  const signalUnknownCredential = vi.fn(() => new Promise(() => undefined));
  vi.stubGlobal('PublicKeyCredential', { signalUnknownCredential });
  return signalUnknownCredential;
}

async function createPasskey() {
  await openBackup();
  await press('New passkey');
  await unlockWithCode();
  await press('Add a passkey');
}

test('a new passkey is added to the current record, though another tab has rotated the signing key', async () => {
  providePasskey(new Uint8Array(32).fill(1));
  await createPasskey();
  const signingPublicKey = await rotateInAnotherTab();
  await press('Confirm passkey');
  await screen.findByText('Passkey 1');
  expect(await storedRecord()).toMatchObject({ signingPublicKey, slots: [...RECORD.slots, { credentialId: 'AQID' }] });
  const added = { kind: 'passkey-added', name: 'Passkey 1', approvedWith: { label: 'Vault code 1' } };
  expect((await readEvents(RECORD.ownerPublicKey)).at(-1)).toMatchObject(added);
});

test('a request to remove a useless passkey is not waited for', async () => {
  const neverSettles = providePasskey(undefined);
  await createPasskey();
  await press('Confirm passkey');
  await alertWith('asked to remove');
  expect(neverSettles).toHaveBeenCalledOnce();
  await press('Add a passkey');
  await screen.findByText('Passkey created');
});

test('the last way in cannot be removed, and neither an unknown slot nor another site’s passkey counts as one', () => {
  const passkey = RECORD.slots[3];
  const credentialId = passkey.credentialId as string;
  const slots = [passkey, { kind: 'hardware' }, { ...passkey, credentialId: 'AAAA', rpId: 'other.example' }];
  expect(() => removePasskey({ ...RECORD, slots }, credentialId)).toThrow('last way');
  expect(removePasskey(RECORD, credentialId).slots).toHaveLength(3);
});

test.each([
  ['signed out', { 'GET /v1/account': refusal(401) }],
  ['signed in', {}],
])('%s, a damaged record is called damaged, and can be downloaded as it is', async (_name, answers) => {
  const saved = vi.spyOn(URL, 'createObjectURL').mockReturnValue('#');
  const damaged = { ...RECORD, keys: { ...RECORD.keys, iv: 'short' } };
  await transact(['vaults'], 'readwrite', (writing) =>
    writing.objectStore('vaults').put(damaged, RECORD.ownerPublicKey),
  );
  onTestFinished(() => writeEntry(RECORD.ownerPublicKey, () => null));
  serve(answers);
  renderScreen('/backup');
  await press('Download what is stored');
  expect(JSON.parse(await (saved.mock.calls[0][0] as Blob).text())).toEqual(damaged);
  await waitFor(() => expect(queryClient.isFetching()).toBe(0));
  expect(screen.getAllByRole('alert').map(({ textContent }) => textContent)).toEqual([
    expect.stringContaining('damaged'),
  ]);
  expect(screen.queryByText(/not in this browser/)).toBeNull();
});

test.each(['', 'cone'])(
  'a code whose slot has the damaged kind "%s" is reported, and goes when the codes are replaced',
  async (kind) => {
    const damagedSlot = { ...RECORD.slots[2], kind };
    await openBackup({ ...RECORD, slots: [...RECORD.slots.with(2, damagedSlot), { kind: 'hardware' }] });
    await screen.findByText('Could I recover today?');
    expect.soft(screen.queryByText(/Some of your vault codes may open nothing/)).not.toBeNull();
    await typeBack((await showNewCodes())[0]);
    await screen.findByText('Codes replaced');
    const kinds = (await storedRecord()).slots.map((slot) => slot.kind);
    expect(kinds).toEqual(['code', 'code', 'code', 'passkey', 'hardware']);
  },
);

test('a vault code is refused as a passkey’s name, which the recovery file would show', async () => {
  await openBackup();
  await press('Rename');
  await fill('Name', CODE);
  await press('Rename passkey');
  await alertWith('That is a vault code or a share');
  expect(await storedRecord()).toEqual(RECORD);
});
