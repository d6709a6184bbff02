import { screen } from '@testing-library/react';
import { beforeEach, expect, test, vi } from 'vitest';
import { RELEASED } from '../../../../test/support/released-receipt.ts';
import {
  accountAnswer,
  alertWith,
  press,
  RECORD,
  refusal,
  renderScreen,
  serve,
  storeVault,
} from '../../../../test/support/render.tsx';
import { tokenStore } from '../../../api/oauth/token-store.ts';
import { nameKey } from '../../../history/key-names.ts';
import { forgetWitnessedFiles, mergeWitnessedFiles } from '../../../history/witnessed-files.ts';

const { contract, ...witness } = RELEASED.receipt;
const owner = RECORD.ownerPublicKey;

const signer = { publicKey: witness.signerPublicKey, addedAt: '2026-01-01T00:00:00Z', revokedAt: null };

function openWitness(publicAnswer: object = witness, otherKeys: object[] = [signer]) {
  const account = accountAnswer();
  account.contract.address = contract;
  serve({
    'GET /config.json': { witnesses: true, chainApiUrl: 'http://localhost', oauthClientId: 'dashboard' },
    'GET /v1/account': { ...account, signingKeys: [...account.signingKeys, ...otherKeys] },
    [`GET /v5/contracts/${contract}/witnesses`]: { witnesses: [witness] },
    [`GET /v1/contracts/${contract}/witnesses/${witness.id}`]: publicAnswer,
  });
  renderScreen(`/witnesses/${witness.id}`);
}

beforeEach(async () => {
  tokenStore.access = { userId: RECORD.account!.userId!, token: 'token' };
  await storeVault();
  await forgetWitnessedFiles(owner);
});

test('the certificate has every name, with the end of a long path, and nothing handed out has the signer’s label', async () => {
  const name = `board/${'archive/'.repeat(20)}Lease 2027.pdf`;
  await mergeWitnessedFiles(owner, [{ dataHash: witness.dataHash, name, size: 7, otherNames: ['board/copy.pdf'] }]);
  await nameKey(owner, witness.signerPublicKey, 'Sam’s laptop');
  vi.stubGlobal('print', () => undefined);
  openWitness();
  await screen.findByText('Sam’s laptop');
  await screen.findByText('board/copy.pdf');

  await press('Print certificate');
  const certificate = document.querySelector('[data-print]')!.textContent;
  expect(certificate).toMatch(/board\/archive.*….*\/Lease 2027\.pdf \(7 bytes\).*board\/copy\.pdf/);
  expect(certificate).toMatch(new RegExp(`2026-12-20 03:56:37.*Acme Instruments.*Witnium ID${contract}`));

  await press('Copy message');
  const message = await navigator.clipboard.readText();
  expect(message).toMatch(/^Acme Instruments had this file witnessed/);
  expect(message).toContain(`check?contract=${contract}&witness=${witness.id}\n`);
  expect(message).toContain(`our Witnium ID: ${contract}`);
  expect(message).not.toContain('board');
  expect(certificate + message).not.toContain('laptop');
});

test.each([{ status: 'revoked' }, { revokedAt: '2026-12-21T00:00:00Z' }])(
  'a witness with %o is called revoked, and has nothing to hand out',
  async (change) => {
    openWitness({ ...witness, ...change });
    await alertWith(/Do not rely.*has revoked it/);
    expect(screen.queryByRole('button', { name: /Download receipt|Print certificate|Copy/ })).toBeNull();
  },
);

test('the witness of a seal shows its folder, and says how to hand it over', async () => {
  await mergeWitnessedFiles(owner, [{ dataHash: witness.dataHash, name: 'board', size: 2400, sealedFiles: 12 }]);
  openWitness(refusal(503));
  await screen.findByText(/12 files, 2\.4 kB/);
  await screen.findByText(/Send them the folder with its seal/);
  await screen.findByText(/had this folder sealed/);
  await screen.findByText(/try this link before you send it/);
});

test('a witness whose status is "sealed" has a receipt and a certificate', async () => {
  openWitness({ ...witness, status: 'sealed' });
  await screen.findByRole('button', { name: 'Print certificate' });
  await screen.findByRole('button', { name: 'Download receipt' });
});

test('a key that was revoked at an unreadable time is not said to have been revoked later', async () => {
  openWitness(witness, [{ ...signer, revokedAt: '2026-12-21 10:00:00' }]);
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
  openWitness({ ...witness, ...change }, keys);
  await alertWith(words);
  expect(screen.queryByText(/Print certificate|This shows that/)).toBeNull();
});
