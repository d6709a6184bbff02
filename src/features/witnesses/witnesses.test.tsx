import { screen } from '@testing-library/react';
import { beforeEach, expect, test, vi } from 'vitest';
import { RELEASED } from '../../../test/support/released-receipt.ts';
import {
  accountAnswer,
  alertWith,
  fill,
  gateway,
  press,
  RECORD,
  refusal,
  renderScreen,
  serve,
  storeVault,
} from '../../../test/support/render.tsx';
import { tokenStore } from '../../api/oauth/token-store.ts';
import { nameKey } from '../../history/key-names.ts';
import { mergeWitnessedFiles } from '../../history/witnessed-files.ts';
import { queryClient } from '../../lib/query-client.ts';
import { changeNotes } from '../../vault/storage.ts';

// There is no worker without a browser, and no file is chosen here.
vi.mock('../../witnessing/fingerprints/hash-file.ts', async (original) => ({
  ...(await original<object>()),
  prepareHashing: () => undefined,
}));

const { contract, ...witness } = RELEASED.receipt;
const LIST = `GET /v5/contracts/${contract}/witnesses`;
const PUBLIC = `GET /v1/contracts/${contract}/witnesses/${witness.id}`;

function serveWitness(answers = {}, accountChange = {}) {
  const account = accountAnswer();
  account.contract.address = contract;
  account.signingKeys.push({ ...account.signingKeys[0]!, publicKey: witness.signerPublicKey });
  return serve({
    'GET /config.json': { witnesses: true, chainApiUrl: 'http://localhost', oauthClientId: 'dashboard' },
    'GET /v1/account': { ...account, ...accountChange },
    [LIST]: { witnesses: [witness] },
    [PUBLIC]: witness,
    ...answers,
  });
}

beforeEach(async () => {
  tokenStore.access = { userId: RECORD.account!.userId!, token: 'token' };
  await storeVault();
});

test.each([
  ['lacks the witness', refusal(404, 'No such witness')],
  ['is missing', refusal(404, 'Cannot GET /v1/contracts')],
  ['is missing behind a gateway', gateway(404)],
  ['has another shape', { witnessId: witness.id }],
])('a witness’s page uses the list where the public route %s, and offers no dead link', async (_name, answer) => {
  serveWitness({ [PUBLIC]: answer });
  renderScreen(`/witnesses/${witness.id}`);
  await screen.findByText(/verified the signature/);
  await screen.findByText(/an outsider cannot check it here/);
  expect(screen.queryByText('Print certificate')).toBeNull();
});

test('a witness that neither route has is called missing only on Witnium’s own word', async () => {
  const { answers } = serveWitness({ [PUBLIC]: gateway(404), [LIST]: gateway(502) });
  renderScreen(`/witnesses/${witness.id}`);
  await alertWith('could not be reached');
  Object.assign(answers, { [PUBLIC]: refusal(404), [LIST]: { witnesses: [] } });
  await press('Try again');
  await alertWith('no such witness');
});

test('a witness that is not finalized offers no receipt', async () => {
  serveWitness({ [PUBLIC]: { ...witness, status: 'signed' } });
  renderScreen(`/witnesses/${witness.id}`);
  await screen.findByText('Signed by');
  expect(screen.queryByText('Download receipt')).toBeNull();
});

test('without the account’s keys, the verdict says that the key could not be compared', async () => {
  serveWitness({}, { signingKeys: undefined });
  renderScreen(`/witnesses/${witness.id}`);
  await screen.findByText(/verified the signature.*could not be compared/);
});

test.each(['/witnesses', '/'])('a missing list turns off only its card at %s, without an alert', async (path) => {
  serveWitness({ [LIST]: refusal(404, 'Cannot GET /v5/contracts') });
  renderScreen(path);
  if (path === '/') {
    await screen.findByText('Recent activity');
    await expect.poll(() => screen.queryByText('Witnesses by day'), { timeout: 10_000 }).toBeNull();
  } else {
    await screen.findByText(/does not list witnesses/);
    await screen.findByLabelText('File to witness');
  }
  expect(screen.queryByRole('alert')).toBeNull();
});

test('a wrong OAuth setting is shown, and not taken for a missing route', async () => {
  delete tokenStore.access;
  serveWitness({ 'GET /.well-known/openid-configuration': { issuer: 'https://id.example' } });
  renderScreen('/witnesses');
  await alertWith(/calls itself https:\/\/id\.example.*issuer/);
});

test('a signer goes by the admin’s name for it, which cannot pose as the organisation’s own key; imported names are searched', async () => {
  await nameKey(RECORD.ownerPublicKey, witness.signerPublicKey, 'The organisation’s own key');
  await mergeWitnessedFiles(RECORD.ownerPublicKey, [
    { dataHash: witness.dataHash, name: 'Re\u0301sume\u0301.txt', size: 2400 },
  ]);
  serveWitness();
  renderScreen('/witnesses');
  const row = () => screen.getAllByRole('row')[1].textContent;
  await expect
    .poll(row, { timeout: 10_000 })
    .toMatch(/^Re\u0301sume\u0301.txt The organisation’s own key \(\w{8}\).*2.4 kB/);
  await fill('Search by name', 'TXT résumé');
  await screen.findByText(/1 file found/);
  await expect.poll(row, { timeout: 10_000 }).toContain(`own key (${witness.signerPublicKey.slice(0, 8)})`);
  await fill('Search by name', 'invoice');
  await screen.findByText('No file of that name');
});

test('an unregistered key is led to registration, and once that is sent it waits for the chain', async () => {
  serveWitness({}, { signingKeys: [] });
  const first = renderScreen('/witnesses');
  await screen.findByText(/is not registered/);
  await screen.findByRole('button', { name: 'Register signing key' });
  first.unmount();

  const sent = { kind: 'add', key: RECORD.signingPublicKey, address: contract, nonce: 1, at: Date.now() } as const;
  await changeNotes(RECORD.ownerPublicKey, { sent });
  await queryClient.invalidateQueries();
  renderScreen('/witnesses');
  await press('Paste a fingerprint instead');
  await screen.findByText(/confirming this browser’s signing key/);
  expect(screen.queryByText(/not registered/)).toBeNull();
});
