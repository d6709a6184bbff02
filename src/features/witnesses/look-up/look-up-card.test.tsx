// The signed-in look-up, on servers that differ from what we assume.
import { screen } from '@testing-library/react';
import { beforeEach, expect, test, vi } from 'vitest';
import { RELEASED } from '../../../../test/support/released-receipt.ts';
import {
  accountAnswer,
  alertWith,
  fill,
  press,
  RECORD,
  renderScreen,
  serve,
  storeVault,
} from '../../../../test/support/render.tsx';
import { tokenStore } from '../../../api/oauth/token-store.ts';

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
