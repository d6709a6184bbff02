// The signed-in look-up and a witness's page, on servers that differ from what we assume.
import { screen } from '@testing-library/react';
import { beforeEach, expect, test, vi } from 'vitest';
import { RELEASED } from '../../../../test/support/released-receipt.ts';
import {
  accountAnswer,
  alertWith,
  fill,
  press,
  RECORD,
  refusal,
  renderScreen,
  serve,
  storeVault,
} from '../../../../test/support/render.tsx';
import { tokenStore } from '../../../api/oauth/token-store.ts';
import { mergeWitnessedFiles } from '../../../history/witnessed-files.ts';

// There is no worker without a browser, and no file is chosen here.
vi.mock('../../../witnessing/fingerprints/hash-file.ts', async (original) => ({
  ...(await original<object>()),
  prepareHashing: () => undefined,
}));

const { contract, ...witness } = RELEASED.receipt;
const LIST = `GET /v5/contracts/${contract}/witnesses`;
const PUBLIC = `GET /v1/contracts/${contract}/witnesses/${witness.id}`;
const signer = { publicKey: witness.signerPublicKey, addedAt: '2026-01-01T00:00:00Z', revokedAt: null };

function serveWitness(answers = {}, otherKeys: object[] = [signer]) {
  const account = accountAnswer();
  account.contract.address = contract;
  return serve({
    'GET /config.json': { witnesses: true, chainApiUrl: 'http://localhost', oauthClientId: 'dashboard' },
    'GET /v1/account': { ...account, signingKeys: [...account.signingKeys, ...otherKeys] },
    [LIST]: { witnesses: [witness] },
    [PUBLIC]: witness,
    ...answers,
  });
}

async function lookUpFingerprint(fingerprint = witness.dataHash) {
  renderScreen('/witnesses');
  await press('Paste a fingerprint instead');
  await fill('Fingerprint', fingerprint);
  await press('Look up fingerprint');
}

async function checkFingerprint(path: string, fingerprint = witness.dataHash) {
  renderScreen(path);
  await press('Check a fingerprint instead');
  await fill('Fingerprint to check', fingerprint);
  await press('Check fingerprint');
}

beforeEach(async () => {
  tokenStore.access = { userId: RECORD.account!.userId!, token: 'token' };
  await storeVault();
});

test('a pasted fingerprint is looked up, its answer says that no file was read, and an edit withdraws it', async () => {
  const intent = { ...witness, id: 'intent', signature: null, status: 'pending' };
  serveWitness({ [LIST]: { witnesses: [witness, intent] } });
  await lookUpFingerprint();
  await screen.findByText(/verified the signature/);
  await screen.findByText(/No file was read/);
  expect(screen.queryByRole('alert')).toBeNull();

  await fill('Fingerprint', 'abc');
  expect(screen.queryByText(/verified the signature/)).toBeNull();
  await press('Look up fingerprint');
  await alertWith('that has 3');
});

test('a server that ignores the fingerprint filter shows no other file’s witness', async () => {
  serveWitness();
  await lookUpFingerprint('a'.repeat(64));
  await screen.findByText('No witness found');
  expect(screen.queryByRole('alert')).toBeNull();
});

test('a listed witness with an unknown status is not called witnessed', async () => {
  serveWitness({ [LIST]: { witnesses: [{ ...witness, status: 'anchored' }] } });
  await lookUpFingerprint();
  await alertWith(/could not be checked.*anchored/);
  await screen.findByRole('link', { name: /^Listed/ });
});

test('a link that finds nothing is first suspected of damage', async () => {
  const shortId = witness.id.slice(0, -5);
  serve({ [PUBLIC.replace(witness.id, shortId)]: refusal(404, 'No such witness') });
  await checkFingerprint(`/check?contract=${contract}&witness=${shortId}`);
  const alert = await alertWith(/does not show the witness The link may be damaged/);
  expect(alert.textContent).not.toContain('forged');
});

test('the witness of a seal shows its folder, and says how to hand it over', async () => {
  await mergeWitnessedFiles(RECORD.ownerPublicKey, [
    { dataHash: witness.dataHash, name: 'board', size: 2400, sealedFiles: 12 },
  ]);
  serveWitness({ [PUBLIC]: refusal(503) });
  renderScreen(`/witnesses/${witness.id}`);
  await screen.findByText(/12 files, 2\.4 kB/);
  await screen.findByText(/Send them the folder with its seal/);
  await screen.findByText(/try this link before you send it/);
});

test('a witness whose status is "sealed" has a receipt and a certificate', async () => {
  serveWitness({ [PUBLIC]: { ...witness, status: 'sealed' } });
  renderScreen(`/witnesses/${witness.id}`);
  await screen.findByRole('button', { name: 'Print certificate' });
  await screen.findByRole('button', { name: 'Download receipt' });
});

test('a key that was revoked at an unreadable time is not said to have been revoked later', async () => {
  serveWitness({}, [{ ...signer, revokedAt: '2026-12-21 10:00:00' }]);
  renderScreen(`/witnesses/${witness.id}`);
  await screen.findByText(/could not be checked whether that happened before or after/);
});

test.each([
  ['an unknown status', { status: 'anchored' }, [signer], /could not be checked/],
  ['no signature', { signature: null }, [signer], /could not be checked/],
  ['a key that a list without revoked keys lacks', {}, [], /could not be checked.*may leave out revoked/],
  [
    'a key that a whole list lacks',
    {},
    [{ ...signer, publicKey: 'b'.repeat(64), revokedAt: signer.addedAt }],
    /Do not rely/,
  ],
  ['a key that was revoked before', {}, [{ ...signer, revokedAt: signer.addedAt }], /Do not rely.*after its key/],
])('a witness with %s has no certificate', async (_name, change, keys, words) => {
  serveWitness({ [PUBLIC]: { ...witness, ...change } }, keys);
  renderScreen(`/witnesses/${witness.id}`);
  await alertWith(words);
  expect(screen.queryByText(/Print certificate|This shows that/)).toBeNull();
});
