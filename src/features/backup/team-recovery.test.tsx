import { screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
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
import { readEvents } from '../../history/events.ts';
import { newSet, readCode, setsIn, unlock } from '../../vault/secrets.ts';
import { Concealed } from '../../vault/secrets/concealed.ts';
import { listVaults } from '../../vault/storage.ts';

const plan = { holders: ['Finance', 'Legal', 'Security', 'Operations', 'Board'], threshold: 3 };
const { slot, shares: concealed } = await newSet(await unlock(RECORD, await readCode(CODE)), plan);
const SHARES = concealed.reveal();
const WITH_SET = { ...RECORD, slots: [...RECORD.slots, slot] };
const kit = { ...RECORD, slots: [slot] };
const signedOut = () => serve({ 'GET /v1/account': refusal(401) });
const pick = async (label: string, json: object) =>
  userEvent.upload(await screen.findByLabelText(label), new File([JSON.stringify(json)], 'file.json'));

async function addShare(text: string) {
  await fill('Share', text);
  await press('Add share');
}

async function addThree() {
  for (const at of [0, 1, 2]) {
    await addShare(SHARES[at]);
    if (at < 2) await screen.findByText(new RegExp(`${at + 1} of 3 shares`));
  }
}

async function expectErrorAt(label: string, message: string) {
  const alert = await alertWith(message);
  const field = screen.getByLabelText(label);
  await expect.poll(() => field.getAttribute('aria-invalid')).toBe('true');
  expect(document.activeElement).toBe(field);
  expect(alert.textContent).not.toMatch(/W[SV]-\w{4}/);
}

test('a holder needs a name of their own, which is no secret and fits a page', async () => {
  signedOut();
  await storeVault();
  renderScreen('/backup');
  await press('Set up team recovery');
  expect(screen.getByLabelText<HTMLSelectElement>('How many must come together').value).toBe('2');
  await fill('Holder 1', 'Ann');
  for (const [name, message] of [
    ['  ', 'Enter a name'],
    ['ann ', 'Two holders'],
    [CODE, 'vault code'],
    ['x'.repeat(61), 'at most 60'],
  ]) {
    await fill('Holder 2', name);
    await press('Continue');
    await expectErrorAt('Holder 2', message);
  }
  for (let clicks = 0; clicks < 7; clicks++) await press('Add a holder');
  await userEvent.click(screen.getByText('Add a holder'));
  expect(screen.getAllByLabelText(/^Holder/)).toHaveLength(10);
  for (let clicks = 0; clicks < 8; clicks++) await press('Remove the last');
  await userEvent.click(screen.getByText('Remove the last'));
  expect(screen.getAllByLabelText(/^Holder/)).toHaveLength(2);
});

test('each mistake with a share shows at its field', async () => {
  signedOut();
  renderScreen('/restore');
  await pick('Recovery file', WITH_SET);
  await fill('Vault code', SHARES[0]);
  await press('Restore keys');
  await expectErrorAt('Vault code', 'That is a share');
  await addShare(SHARES[0]);
  await screen.findByText(/1 of 3 shares/);
  for (const [text, message] of [
    [SHARES[0], 'already'],
    [`${SHARES[1].slice(0, -1)}U`, 'group 10 of 10'],
    [CODE, 'That is a vault code'],
  ]) {
    await addShare(text);
    await expectErrorAt('Share', message);
  }
  await press('Start again');
  await expect.poll(() => screen.queryByText(/of 3 shares/)).toBeNull();
});

test('shares that come before any record wait for one, and a stored vault is not changed unasked', async () => {
  signedOut();
  await storeVault();
  renderScreen('/restore');
  await press('Type a kit’s share');
  await addThree();
  await screen.findByText(/3 of 3 shares. Now choose/);
  await pick('Recovery file', kit);
  await screen.findByText('These would go, and the rest stays');
  expect(screen.getByRole('listitem').textContent).toContain('Vault code 1, Vault code 2, Vault code 3 (codes');
  await press('Keep what is here');
  expect((await listVaults())[0].record).toEqual(RECORD);
});

test('Backup shows the set, notes a rehearsal, and removes it after an unlock and a warning', async () => {
  signedOut();
  await storeVault(WITH_SET);
  renderScreen('/backup');
  const card = (await screen.findByText('Team recovery')).closest('section')!;
  expect(card.textContent).toMatch(
    /for good.*do not sign anyone in.*Finance, Legal, Security, Operations and Board.*3 of 5.*None in this browser/,
  );
  await press('Rehearse');
  await addThree();
  await screen.findByText(/The rehearsal worked/);
  await expect.poll(() => card.textContent).toMatch(/Last rehearsal.*\d:\d\d/);
  expect((await listVaults())[0].backup).toBe('proved');

  await press('Remove team recovery');
  await screen.findByText(/does not reach kits that were handed out/);
  await fill('Vault code', CODE);
  await press('Unlock');
  await screen.findByText('Set up team recovery');
  const removed = { kind: 'kits-removed', approvedWith: { label: 'Vault code 1' } };
  await expect.poll(async () => (await readEvents(RECORD.ownerPublicKey)).at(-1)).toMatchObject(removed);
  expect((await listVaults())[0]).toMatchObject({ backup: 'out-of-date', record: { slots: RECORD.slots } });
});

test('"Test my backup" takes shares, and says when their set is no longer this browser’s', async () => {
  serve();
  await storeVault();
  renderScreen('/backup');
  await screen.findByText('Team recovery');
  await press('Test my backup');
  await pick('Recovery file', kit);
  await addThree();
  await alertWith(/^These are not your present kits.*holds your organisation’s keys/);
  expect((await listVaults())[0].record.slots).toEqual(RECORD.slots);
});

test('a share is refused as a password, and never sent', async () => {
  const server = signedOut();
  renderScreen('/login');
  await fill('Email', 'ann@example.com');
  await fill('Password', SHARES[0]);
  await press('Sign in');
  await expectErrorAt('Password', 'It was not sent');
  expect(server.sentTo('POST /v1/auth/login')).toEqual([]);
});

async function makeKits() {
  signedOut();
  await storeVault();
  renderScreen('/backup');
  await press('Set up team recovery');
  for (const [index, name] of ['Ann', 'Bo', 'Cy'].entries()) await fill(`Holder ${index + 1}`, name);
  await press('Continue');
  await fill('Vault code', CODE);
  await press('Unlock');
  await screen.findByText('Give each holder a kit');
}

async function printWith(button: string | RegExp) {
  let printed = { title: '', share: '' };
  vi.stubGlobal('print', () => {
    printed = { title: document.title, share: screen.queryByText(/^WS-/)?.textContent ?? '' };
    dispatchEvent(new Event('afterprint'));
  });
  await press(button);
  return printed;
}

function letMinutesPass(minutes: number) {
  vi.setSystemTime(Date.now() + minutes * 60_000);
  onTestFinished(() => void vi.useRealTimers());
}

/** Every text that React holds in props and state, those of the previous render included. */
function textsHeldByReact() {
  const container = document.querySelector('main')!;
  const seen = new Set<unknown>([container[Object.keys(container).find((key) => key.startsWith('__reactFiber'))!]]);
  for (const value of seen) {
    const isOutsideReact = value instanceof Node || value === window;
    if (!value || typeof value !== 'object' || isOutsideReact) continue;
    if (value instanceof Concealed) seen.add(value.reveal());
    for (const { value: member } of Object.values(Object.getOwnPropertyDescriptors(value))) seen.add(member);
  }
  return [...seen].filter((value) => typeof value === 'string').join();
}

test('the sheet and each kit print under a title of their own, and the screen gets its title back', async () => {
  await makeKits();
  const titles: string[] = [];
  for (const name of ['Ann', 'Bo', 'Cy']) titles.push((await printWith(new RegExp(`^Print kit.*${name}`))).title);
  await press('Cancel');
  titles.push((await printWith('Print sheet')).title);
  expect(titles.map((title) => /^witnium-(kit-\d-\w+|recovery-sheet)/.exec(title)?.[1])).toEqual([
    'kit-1-ann',
    'kit-2-bo',
    'kit-3-cy',
    'recovery-sheet',
  ]);
  expect(document.title).toBe('Backup · WitniumChain');
});

test('a link asks before it drops kits that are not rehearsed', async () => {
  await makeKits();
  await printWith(/^Print kit.*Ann/);
  await press('Cancel');
  const asked = answerLeaveQuestion('stay');
  await press('Sign in', 'link');
  expect(asked).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('still open your keys'));
  await press('Go on with these kits');
  await screen.findByText('Printed or saved');
  await press('Cancel');
  answerLeaveQuestion('leave');
  await press('Sign in', 'link');
  await screen.findByLabelText('Password');
});

test('the shares end with the unlock, after a warning, and kits that were made can still be rehearsed', async () => {
  await makeKits();
  const shares = [(await printWith(/^Print kit.*Ann/)).share, (await printWith(/^Print kit.*Cy/)).share];
  letMinutesPass(13);
  await alertWith('Print or save the kits now');
  expect(textsHeldByReact()).toContain(shares[0]);

  letMinutesPass(3);
  await alertWith(/forgotten the shares.*none for Bo/);
  expect(textsHeldByReact() + document.body.textContent).not.toMatch(/WS(-\w{4}){10}/);
  await addShare(shares[0]);
  await screen.findByText(/1 of 2 shares/);
  await addShare(shares[1]);
  await screen.findByText(/The kits work/);
  expect(setsIn((await listVaults())[0].record)).toMatchObject([{ holders: ['Ann', 'Cy'], threshold: 2 }]);
  const made = { kind: 'kits-made', name: 'Ann, Cy', approvedWith: { label: 'Vault code 1' } };
  expect((await readEvents(RECORD.ownerPublicKey)).at(-1)).toMatchObject(made);
});

test('if too few kits were made when the unlock ends, nothing is stored and the admin can start again', async () => {
  await makeKits();
  await printWith(/^Print kit.*Ann/);
  letMinutesPass(16);
  await alertWith('before enough kits');
  await press('Discard them');
  await screen.findByText('Set up team recovery');
  expect((await listVaults())[0].record).toEqual(RECORD);
});
