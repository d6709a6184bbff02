import { cleanup, screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { expect, test, vi } from 'vitest';
import {
  ADDRESS,
  alertWith,
  fill,
  press,
  gateway,
  refusal,
  RECORD,
  renderScreen,
  serve,
  storeVault,
} from '../../../test/support/render.tsx';
import { listVaults } from '../../vault/storage.ts';

const CREATE = 'POST /v1/orgs';
const PASSWORD = 'correct horse battery staple';
// The meter's dictionary is large, and these tests are not about it.
vi.mock('../../session/password-strength.ts', () => ({ scorePassword: () => 4 }));

async function fillDetails(email: string) {
  await fill('Organisation name', 'Acme');
  await fill('Email', email);
  await fill('Password', PASSWORD);
  await press('Continue');
}

async function typeCodeBack() {
  await press('Continue without a passkey');
  const [code] = await screen.findAllByText(/^WV-/);
  await press('I have saved them');
  await fill('Vault code', code.textContent);
  await press('Confirm code');
}

test.each([
  ['admin@straße.example', 'admin@xn--strae-oqa.example'],
  ['admin@bücher.example', 'admin@xn--bcher-kva.example'],
])('%s keeps its domain, and is shown as typed before and after the organisation is made', async (typed, sent) => {
  const server = serve({ [CREATE]: { contractAddress: ADDRESS.slice(2).toUpperCase(), orgId: null } });
  renderScreen('/signup');
  await fillDetails(typed);
  expect((await screen.findByText(typed)).closest('p')?.textContent).toMatch(/will go to .* Change$/);
  await typeCodeBack();
  await press('Do this later');
  await screen.findByText(typed);
  expect(screen.getByRole('main').textContent).toMatch(/Step 4 of 4.*No email, or the wrong address\?/);
  expect(server.sentTo(CREATE)).toMatchObject([{ adminEmail: sent }]);
  expect((await listVaults())[0].record.account?.contractAddress).toBe(ADDRESS);

  await userEvent.click(screen.getByText('No email, or the wrong address?'));
  await press('Start again with the right one');
  await screen.findByText('Step 1 of 4: Your details');
  expect(await listVaults()).toMatchObject([{ notes: { abandoned: true } }]);
});

test('what cannot be used is refused in step 1, at its field', async () => {
  serve();
  renderScreen('/signup');
  await press('Continue');
  await alertWith('organisation’s name');
  await fill('Organisation name', 'A'.repeat(201));
  await press('Continue');
  await alertWith('Shorten it to 200 characters');
  expect(document.activeElement).toBe(screen.getByLabelText('Organisation name'));
  for (const [email, words] of [
    ['jörg@example.com', 'Before the @'],
    ['admin@example', 'Enter your email address'],
    ['admin@example.c0m', 'Enter your email address'],
    ["o'brien'@example.com", 'Before the @'],
    ['a..b@example.com', 'Before the @'],
    ['admin@example.com/x', 'Enter your email address'],
  ]) {
    await fillDetails(email);
    await alertWith(words);
    expect(document.activeElement).toBe(screen.getByLabelText('Email'));
  }
});

test('a refusal keeps the form, and the next try for that address uses the same keys', async () => {
  const errors = [{ path: ['orgName'], message: 'Reserved' }];
  const server = serve({ [CREATE]: () => Response.json({ message: 'Validation failed', errors }, { status: 400 }) });
  renderScreen('/signup');
  await fillDetails('admin@example.com');
  await typeCodeBack();
  expect((await alertWith('Reserved')).textContent.trim()).toBe('Witnium did not accept this name: Reserved');
  expect(document.activeElement).toBe(screen.getByLabelText('Organisation name'));
  expect(screen.getByLabelText<HTMLInputElement>('Password').value).toBe(PASSWORD);

  server.answers[CREATE] = { contractAddress: ADDRESS };
  await fill('Organisation name', 'Acme AB');
  await press('Create organisation');
  await screen.findByRole('heading', { name: 'Save your recovery file' });
  const [{ record }, ...others] = await listVaults();
  expect([server.sentTo(CREATE).map(({ ownerPublicKey }) => ownerPublicKey), others]).toEqual([
    Array(2).fill(record.ownerPublicKey),
    [],
  ]);
});

test.each([
  ['a lost answer', gateway(504), 'may have been created'],
  ['a refusal, which may answer a request that the browser resent', refusal(409), 'already has an account'],
])('after %s, another address gets other keys, and the first keys stay', async (_name, answer, words) => {
  const server = serve({ [CREATE]: answer });
  renderScreen('/signup');
  await fillDetails('first@example.com');
  await typeCodeBack();
  await alertWith(words);

  server.answers[CREATE] = { contractAddress: ADDRESS };
  await fill('Email', 'second@example.com');
  await press('Create organisation');
  await screen.findByText(/This address gets new keys/);
  await typeCodeBack();
  await screen.findByRole('heading', { name: 'Save your recovery file' });
  const owners = server.sentTo(CREATE).map(({ ownerPublicKey }) => ownerPublicKey);
  expect(new Set(owners).size).toBe(2);
  expect(new Set((await listVaults()).map(({ record }) => record.ownerPublicKey))).toEqual(new Set(owners));
});

test('keys that were refused outright are to be discarded, and can be forgotten', async () => {
  serve({ [CREATE]: refusal(409) });
  renderScreen('/signup');
  await fillDetails('taken@example.com');
  await typeCodeBack();
  await screen.findByText(/Discard the vault codes marked/);

  cleanup();
  renderScreen('/signup');
  await screen.findByText(/Keep them if this signup brought an email/);
  await press('Forget these keys…');
  await press('Forget keys');
  await waitFor(() => expect(screen.queryByText(/discard the vault codes/i)).toBeNull());
  expect(await listVaults()).toEqual([]);
});

test('a refusal after a lost answer does not make the keys forgettable', async () => {
  const server = serve({ [CREATE]: gateway(504) });
  renderScreen('/signup');
  await fillDetails('admin@example.com');
  await typeCodeBack();
  await alertWith('may have been created');
  server.answers[CREATE] = refusal(409);
  await press('Create organisation');
  await alertWith('already has an account');

  cleanup();
  renderScreen('/signup');
  await screen.findByText(/A set-up was not finished/);
  expect(screen.queryByText('Forget these keys…')).toBeNull();
});

test('an unfinished signup of an earlier release can be dismissed, and its keys stay', async () => {
  serve();
  await storeVault({ ...RECORD, account: null }, { signup: { orgName: 'Acme', email: 'admin@example.com' } });
  renderScreen('/signup');
  await press('Dismiss');
  await waitFor(() => expect(screen.queryByText(/A set-up was not finished/)).toBeNull());
  expect(await listVaults()).toHaveLength(1);
});

test('a browser that blocks cookies is told so before any key is made', async () => {
  serve();
  vi.spyOn(document, 'cookie', 'get').mockReturnValue('');
  renderScreen('/signup');
  await alertWith('Allow cookies and site data');
  expect(screen.queryByLabelText('Email')).toBeNull();
});
