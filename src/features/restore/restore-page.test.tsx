import { screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { expect, test, vi } from 'vitest';
import {
  accountAnswer,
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
import version1 from '../../../test/vectors/recovery-v1.json';
import type { VaultRecord } from '../../vault/format.ts';
import {
  importVersion1,
  newCodeSet,
  newSet,
  newSigningKey,
  readCode,
  replaceCodes,
  unlock,
} from '../../vault/secrets.ts';
import { readEvents } from '../../history/events.ts';
import { changeRecord, listVaults } from '../../vault/storage.ts';

const unlocked = await unlock(RECORD, await readCode(CODE));
const [CODE_SLOTS, PASSKEY] = [RECORD.slots.slice(0, 3), RECORD.slots[3]];
const EARLY = '2001-01-01T00:00:00Z';
const LATE = '2100-01-01T00:00:00Z';

async function setOf(holders: string[], created: string) {
  const { slot, shares } = await newSet(unlocked, { holders, threshold: 2 });
  return { slot: { ...slot, created }, shares: shares.reveal() };
}
const OLD_SET = await setOf(['Ann', 'Bo'], '2002-01-01T00:00:00Z');
const PRESENT_SET = await setOf(['Cy', 'Di'], '2003-01-01T00:00:00Z');

const recordWith = (slots: VaultRecord['slots'], created = LATE): VaultRecord => ({ ...RECORD, created, slots });
const stored = async () => (await listVaults())[0];
const whatWouldGo = () => screen.queryAllByRole('listitem').map(({ textContent }) => textContent);
const choices = () =>
  screen.queryAllByRole<HTMLInputElement>('checkbox').map((box) => {
    const states = box.disabled ? ['barred', 'required'] : ['left out', 'taken'];
    const state = states[Number(box.checked)];
    return `${state}: ${box.closest('label')!.textContent}`;
  });
const matching = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

async function pickFile(json: object, account: object = refusal(401), path = '/restore') {
  serve({ 'GET /v1/account': account });
  renderScreen(path);
  await userEvent.upload(await screen.findByLabelText('Recovery file'), new File([JSON.stringify(json)], 'file.json'));
  await screen.findByText(/^Keys of/);
}

async function openFile(...given: Parameters<typeof pickFile>) {
  await pickFile(...given);
  await fill('Vault code', CODE);
  await press('Restore keys');
}

async function openKits({ slot, shares }: typeof OLD_SET) {
  await pickFile({ ...recordWith([slot], slot.created), share: shares[0] });
  await fill('Share', shares[1]);
  await press('Add share');
}

const comparisonShows = () => screen.findByText('Replace the keys in this browser?');

async function replaceWithFile() {
  await press('Replace with the file');
  await screen.findByText('Keys restored');
}

async function saveCodes(meanwhile = async () => {}) {
  const codes = (await screen.findAllByText(/^WV-/)).map(({ textContent }) => textContent);
  await press('I have saved them');
  await meanwhile();
  await fill('Vault code', codes[1]);
  await press('Confirm code');
  return codes;
}

test('an older file does not bring back a removed passkey or removed kits unasked', async () => {
  const current = recordWith(CODE_SLOTS);
  await storeVault(current, {});
  await openFile(recordWith([...RECORD.slots, OLD_SET.slot], EARLY));
  await screen.findByText('These would come back');
  expect(choices()).toEqual(matching(/^left out: .*\(passkey/, /^left out: Team recovery by Ann and Bo/));
  await replaceWithFile();
  // The file differs from what is stored, so it is no proof of a backup.
  expect(await stored()).toMatchObject({ record: current, backup: 'unproved' });
});

test.each([
  ['a file', () => openFile(RECORD), 'Replace with the file'],
  ['kits', () => openKits(OLD_SET), 'Go on with new codes'],
])('a restore from %s that is left at the comparison cannot be finished later', async (_name, open, button) => {
  const current = recordWith(CODE_SLOTS);
  await storeVault(current, {});
  await open();
  await comparisonShows();
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 16 * 60_000);
  await press(button);
  await alertWith('locked again');
  expect(screen.queryByText(/^WV-/)).toBeNull();
  expect((await stored()).record).toEqual(current);
});

test('what is ticked comes back, and the list of what would go follows the ticks', async () => {
  const file = recordWith([...RECORD.slots, OLD_SET.slot], EARLY);
  await storeVault(recordWith([...CODE_SLOTS, PRESENT_SET.slot]), {});
  await openFile(file);
  await comparisonShows();
  expect(whatWouldGo()).toEqual([]);
  await press(/passkey/, 'checkbox');
  await press(/Ann/, 'checkbox');
  expect(whatWouldGo()).toEqual(matching(/Cy and Di/));
  await replaceWithFile();
  expect(await stored()).toMatchObject({ record: file, backup: 'proved' });
});

test('a newer file brings what is new in it, and takes away what it lacks', async () => {
  const file = recordWith([...CODE_SLOTS, PRESENT_SET.slot]);
  await storeVault(recordWith([...RECORD.slots, OLD_SET.slot], EARLY));
  await openFile(file);
  await screen.findByText('These would be added');
  expect(choices()).toEqual(matching(/^taken: .*Cy and Di/, /^left out: .*\(passkey/));
  expect(whatWouldGo()).toEqual(matching(/\(passkey/, /Ann and Bo/));
  await replaceWithFile();
  expect((await stored()).record).toEqual(file);
});

test('replaced codes come back if one of them opened the file, and a retired signing key does not', async () => {
  const { slots } = await newCodeSet(unlocked);
  const rotated = await newSigningKey(unlocked);
  await storeVault({ ...replaceCodes(RECORD, slots), ...rotated }, { retiredKeys: [RECORD.signingPublicKey] });
  await openFile(RECORD);
  await comparisonShows();
  expect(choices()).toEqual(matching(/^required: Vault code 1/, /^left out: .*signing key/));
  expect(whatWouldGo()).toEqual(matching(/\(codes/));
  await replaceWithFile();
  const { record, notes } = await stored();
  expect((await unlock(record, await readCode(CODE))).record.signingPublicKey).toBe(rotated.signingPublicKey);
  expect(notes.retiredKeys).toEqual([RECORD.signingPublicKey]);
});

const ROTATED = { ...RECORD, ...(await newSigningKey(unlocked)), created: EARLY };

function accountWithActive(...active: VaultRecord[]) {
  const signingKeys = [RECORD, ROTATED].map((record) => ({
    publicKey: record.signingPublicKey,
    addedAt: EARLY,
    revokedAt: active.includes(record) ? null : EARLY,
  }));
  return { ...accountAnswer(), signingKeys };
}

test.each([
  ['only the stored key is active', 'barred', accountWithActive(ROTATED), ROTATED],
  ['only the file’s key is active', 'taken', accountWithActive(RECORD), RECORD],
  ['both are active', 'left out', accountWithActive(RECORD, ROTATED), ROTATED],
  ['signed out', 'left out', refusal(401), ROTATED],
])('%s: the signing key of a newer file is %s', async (_name, choice, account, { signingPublicKey }) => {
  await storeVault(ROTATED);
  await openFile(recordWith(RECORD.slots), account);
  await comparisonShows();
  expect(choices()).toEqual(matching(new RegExp(`^${choice}: .*signing key`)));
  await replaceWithFile();
  const { record, notes } = await stored();
  expect(record.signingPublicKey).toBe(signingPublicKey);
  expect(notes.retiredKeys).not.toContain(signingPublicKey);
});

test('a version 1 file, which cannot be combined, does not replace an active key with a revoked one', async () => {
  await storeVault(ROTATED);
  await pickFile(version1, accountWithActive(ROTATED));
  await press('Restore keys');
  await alertWith('cannot be combined');
  expect((await stored()).record).toEqual(ROTATED);
});

test('this browser’s passkey can be kept beside what a newer file brings', async () => {
  await storeVault(recordWith(RECORD.slots, EARLY));
  await openFile(recordWith([...CODE_SLOTS, PRESENT_SET.slot]));
  await press(/passkey/, 'checkbox');
  expect(whatWouldGo()).toEqual([]);
  await replaceWithFile();
  expect((await stored()).record.slots).toEqual([...CODE_SLOTS, PRESENT_SET.slot, PASSKEY]);
  expect((await readEvents(RECORD.ownerPublicKey)).at(-1)).toMatchObject({ kind: 'kits-made', name: 'By a restore' });
});

test('a passkey and kits that were made after the file stay, unless they are unticked', async () => {
  const current = recordWith([...RECORD.slots, PRESENT_SET.slot]);
  await storeVault(current);
  await openFile(recordWith(CODE_SLOTS, EARLY));
  await comparisonShows();
  expect(choices()).toEqual(matching(/^taken: .*\(passkey/, /^taken: .*Cy and Di/));
  await replaceWithFile();
  expect((await stored()).record).toEqual(current);
});

test('in the middle of an approval, the way back to it comes first', async () => {
  await openFile(RECORD, refusal(401), '/restore?next=/consent/abc');
  await screen.findByText('Keys restored');
  expect(document.querySelector('main button')!.textContent).toBe('Continue to the approval');
});

test('a file with one misspelt "kind" is restored by another code', async () => {
  const { kind, ...rest } = RECORD.slots[2];
  await openFile({ ...RECORD, slots: RECORD.slots.with(2, { kinx: kind, ...rest } as never) });
  await screen.findByText('Keys restored');
  expect((await stored()).record.keys).toEqual(RECORD.keys);
});

test('a version 1 file lists all that would go, and the signing key that would come back', async () => {
  const rotated = await newSigningKey(unlocked);
  await storeVault({ ...RECORD, ...rotated }, { retiredKeys: [RECORD.signingPublicKey] });
  await pickFile(version1);
  await press('Restore keys');
  await comparisonShows();
  expect(choices()).toEqual(matching(/^required: .*signing key/));
  expect(whatWouldGo()).toEqual(matching(/\(codes/, /\(passkey/, /signing key/));
  await press('Replace with the file');
  await press('Continue without a passkey');
  const codes = await saveCodes();
  await screen.findByText('Delete the original file');
  await unlock((await stored()).record, await readCode(codes[0]));
});

test('kits that were replaced keep this browser’s signing key, passkey and set, and are to be destroyed', async () => {
  const rotated = await newSigningKey(unlocked);
  await storeVault({ ...recordWith([...RECORD.slots, PRESENT_SET.slot]), ...rotated });
  await openKits(OLD_SET);
  await comparisonShows();
  expect([choices(), whatWouldGo()]).toEqual([matching(/^left out: .*Ann and Bo/), matching(/\(codes/)]);
  await press('Go on with new codes');
  const codes = await saveCodes();
  await press('Do this later');
  await screen.findByText('Destroy these kits');
  expect(document.body.textContent).not.toContain('should keep them');
  const { record } = await unlock((await stored()).record, await readCode(codes[0]));
  expect([record.signingPublicKey, record.slots.slice(3)]).toEqual([
    rotated.signingPublicKey,
    [PASSKEY, PRESENT_SET.slot],
  ]);
  await expect(unlock(record, await readCode(CODE))).rejects.toMatchObject({ kind: 'wrong-code' });
});

test.each([
  [true, 'The kits still work', [PASSKEY, OLD_SET.slot]],
  [false, 'Destroy these kits', [PASSKEY]],
])('kits over a newer record with no set offer their set: ticked is %s', async (tick, advice, slots) => {
  await storeVault(recordWith(RECORD.slots));
  await openKits(OLD_SET);
  await comparisonShows();
  if (tick) await press(/Team recovery/, 'checkbox');
  await press('Go on with new codes');
  await saveCodes();
  await screen.findByText(advice);
  expect((await stored()).record.slots.slice(3)).toEqual(slots);
});

test('the present kits replace an older set, however lately this browser changed its record', async () => {
  await storeVault(recordWith([...RECORD.slots, OLD_SET.slot]));
  await openKits(PRESENT_SET);
  await comparisonShows();
  expect([choices(), whatWouldGo()]).toEqual([matching(/^taken: .*Cy and Di/), matching(/\(codes/, /Ann and Bo/)]);
});

test('kits replace a vault that has another data key whole, and their new codes open the result', async () => {
  await storeVault((await importVersion1(version1)).record);
  await openKits(OLD_SET);
  await press('Go on with new codes');
  const codes = await saveCodes();
  await screen.findByText('Save your new recovery file');
  expect((await unlock((await stored()).record, await readCode(codes[2]))).record.keys).toEqual(RECORD.keys);
});

test('if another tab rotates while new codes are saved, the comparison is shown again and the codes hold', async () => {
  await storeVault(recordWith([...RECORD.slots, PRESENT_SET.slot]));
  const rotated = await newSigningKey(unlocked);
  await openKits(PRESENT_SET);
  await press('Go on with new codes');
  const codes = await saveCodes(() => changeRecord(RECORD, (record) => ({ ...record, ...rotated })));
  await alertWith('another tab changed these keys');
  await press('Go on with new codes');
  await screen.findByText('The kits still work');
  const { record } = await unlock((await stored()).record, await readCode(codes[0]));
  expect(record.signingPublicKey).toBe(rotated.signingPublicKey);
});
