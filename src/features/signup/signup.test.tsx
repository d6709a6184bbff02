import { screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { ADDRESS, alertWith, fill, press, refusal, renderScreen, serve } from '../../../test/support/render.tsx';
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
  expect(screen.getByRole('main').textContent).toMatch(/Step 5 of 5.*No email\?.*Wrong address\?/);
  expect(server.sentTo(CREATE)).toMatchObject([{ adminEmail: sent }]);
  expect((await listVaults())[0].record.account?.contractAddress).toBe(ADDRESS);

  await press('Start again with the right one');
  await screen.findByText('Step 1 of 5: Your details');
  expect(await listVaults()).toMatchObject([{ notes: { abandoned: true } }]);
});

test('what cannot be used is refused in step 1, at its field', async () => {
  serve();
  renderScreen('/signup');
  await press('Continue');
  await alertWith('organisation’s name');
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

test('a 409 and a 400 keep the form and the same keys', async () => {
  const server = serve({ [CREATE]: refusal(409, 'This email already has an account.') });
  renderScreen('/signup');
  await fillDetails('taken@example.com');
  await typeCodeBack();
  await alertWith('already has an account');
  expect(screen.getByLabelText<HTMLInputElement>('Password').value).toBe(PASSWORD);

  const errors = [{ path: ['adminEmail'], message: 'Not deliverable' }];
  server.answers[CREATE] = () => Response.json({ message: 'Validation failed', errors }, { status: 400 });
  await press('Create organisation');
  await alertWith('adminEmail: Not deliverable');
  expect(document.activeElement).toBe(screen.getByLabelText('Email'));

  server.answers[CREATE] = { contractAddress: ADDRESS };
  await fill('Email', 'free@example.com');
  await press('Create organisation');
  await screen.findByRole('heading', { name: 'Save your recovery file' });
  const [{ record }, ...others] = await listVaults();
  expect([server.sentTo(CREATE).map(({ ownerPublicKey }) => ownerPublicKey), others]).toEqual([
    Array(3).fill(record.ownerPublicKey),
    [],
  ]);
});

test('a browser that blocks cookies is told so before any key is made', async () => {
  serve();
  vi.spyOn(document, 'cookie', 'get').mockReturnValue('');
  renderScreen('/signup');
  await alertWith('Allow cookies and site data');
  expect(screen.queryByLabelText('Email')).toBeNull();
});
