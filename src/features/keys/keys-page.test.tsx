import { screen, within } from '@testing-library/react';
import { expect, test } from 'vitest';
import { newKeyPair } from '../../../sandbox/chain/ed25519.ts';
import {
  accountAnswer,
  alertWith,
  fill,
  press,
  RECORD,
  renderScreen,
  serve,
  storeVault,
} from '../../../test/support/render.tsx';
import expected from '../../../test/vectors/expected.json';
import { nameKey, readKeyNames } from '../../history/key-names.ts';

const ACCOUNT = 'GET /v1/account';
const newKey = () => newKeyPair().publicKey;
const listed = (publicKey: string, revokedAt: string | null = null) => ({
  publicKey,
  addedAt: '2026-01-01T00:00:00Z',
  revokedAt,
});
const rows = async () =>
  within(await screen.findByRole('table'))
    .getAllByRole('row')
    .slice(1);

test.each([
  ['the owner key', expected.ownerSeed, RECORD, {}],
  ['this browser’s unregistered signing key', expected.signingSeed, RECORD, {}],
  [
    'a key that this browser has retired',
    expected.signingSeed,
    { ...RECORD, signingPublicKey: newKey() },
    { retiredKeys: [RECORD.signingPublicKey] },
  ],
  ['a key of another organisation in this browser', expected.signingSeed, RECORD, {}, newKey()],
])(
  'the private half of %s is refused before any unlock',
  async (_name, seed, record, notes, ownerPublicKey = RECORD.ownerPublicKey) => {
    await storeVault(record, notes);
    const account = accountAnswer();
    serve({
      [ACCOUNT]: { ...account, contract: { ...account.contract, ownerPublicKey }, signingKeys: [listed(newKey())] },
    });
    renderScreen('/keys');
    await press('Add a key');
    await fill('Public key', ` 0x${seed.toUpperCase()}`);
    await press('Add key');
    await alertWith('That is one of your private keys. It was not sent.');
    expect(screen.queryByRole('dialog')).toBeNull();
  },
);

test('a private key is refused as a name too, although the field cuts it short', async () => {
  await storeVault();
  serve();
  renderScreen('/keys');
  await press('Add a label');
  await fill('Label', expected.ownerSeed);
  await press('Save label');
  await alertWith('That looks like a key');
  expect(Object.values(await readKeyNames(RECORD.ownerPublicKey))).toEqual([]);
});

test('the list comes first and names each key, and a revoked key can still be named', async () => {
  const [agent, server, stranger, revoked] = [newKey(), newKey(), newKey(), newKey()];
  await storeVault();
  await nameKey(RECORD.ownerPublicKey, agent, 'Work laptop');
  await nameKey(RECORD.ownerPublicKey, server, 'Build server');
  const keys = [
    listed(revoked, '2026-02-01T00:00:00Z'),
    ...[agent, server, stranger, RECORD.signingPublicKey].map((key) => listed(key)),
  ];
  serve({
    [ACCOUNT]: { ...accountAnswer(), signingKeys: keys },
    'GET /v1/oauth/sessions': { sessions: [{ id: '1', clientName: 'Claude Code', signingKey: agent }] },
  });
  renderScreen('/keys');
  expect((await rows()).map((row) => row.textContent)).toEqual(
    [
      /^The organisation’s own keyThis browser.*Active/,
      /^Unknown key .*Not accounted for/,
      /^Build server.*Active/,
      /^Work laptopCalls itself “Claude Code”.*Active/,
      /^Unknown key .*Revoked .*Add a label$/,
    ].map((text) => expect.stringMatching(text)),
  );
  expect(screen.queryByLabelText('Public key')).toBeNull();

  within((await rows())[4])
    .getByRole('button', { name: 'Add a label' })
    .click();
  await fill('Label', 'Old server');
  await press('Save label');
  expect((await screen.findByText('Old server')).closest('tr')!.textContent).toContain('Revoked');
});

test('each dialog names its action, and a cancelled unlock keeps what was typed', async () => {
  await storeVault();
  serve();
  renderScreen('/keys');
  const key = newKey();
  await press('Add a key');
  await fill('Public key', key);
  await press('Add key');
  await screen.findByRole('button', { name: 'Unlock and add key' });
  await press('Cancel');
  expect(screen.getByLabelText<HTMLInputElement>('Public key').value).toBe(key);

  await press('Revoke');
  await screen.findByRole('button', { name: 'Unlock and revoke key' });
  expect(screen.getByRole('button', { name: 'Use passkey and revoke key' }).className).toContain('destroy');
});
