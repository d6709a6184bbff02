import { screen } from '@testing-library/react';
import { beforeEach, expect, test, vi } from 'vitest';
import { RELEASED } from '../../../../test/support/released-receipt.ts';
import {
  accountAnswer,
  alertWith,
  press,
  RECORD,
  renderScreen,
  serve,
  storeVault,
} from '../../../../test/support/render.tsx';
import { tokenStore } from '../../../api/oauth/token-store.ts';
import { nameKey } from '../../../history/key-names.ts';
import { forgetWitnessedFiles, mergeWitnessedFiles } from '../../../history/witnessed-files.ts';

const { contract, ...witness } = RELEASED.receipt;
const owner = RECORD.ownerPublicKey;

function openWitness(change = {}) {
  const account = accountAnswer();
  account.contract.address = contract;
  account.signingKeys.push({ publicKey: witness.signerPublicKey, addedAt: '2026-01-01T00:00:00Z', revokedAt: null });
  serve({
    'GET /config.json': { witnesses: true, chainApiUrl: 'http://localhost', oauthClientId: 'dashboard' },
    'GET /v1/account': account,
    [`GET /v1/contracts/${contract}/witnesses/${witness.id}`]: { ...witness, ...change },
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
    openWitness(change);
    await alertWith(/Do not rely.*has revoked it/);
    expect(screen.queryByRole('button', { name: /Download receipt|Print certificate|Copy/ })).toBeNull();
  },
);
