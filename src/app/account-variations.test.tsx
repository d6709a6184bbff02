import { cleanup, screen, waitFor } from '@testing-library/react';
import { beforeEach, expect, test } from 'vitest';
import { isSignedBy, newKeyPair } from '../../sandbox/chain/ed25519.ts';
import {
  accountAnswer,
  ADDRESS,
  alertWith,
  CODE,
  fill,
  gateway,
  press,
  RECORD,
  refusal,
  renderScreen,
  serve,
  storeVault,
} from '../../test/support/render.tsx';
import { queryClient } from '../lib/query-client.ts';

const ACCOUNT = 'GET /v1/account';
const text = () => screen.getByRole('main').textContent;

function without(paths: string) {
  const account = accountAnswer();
  for (const path of paths.split(', ')) {
    const [parent, member] = path.startsWith('contract.') ? [account.contract, path.slice(9)] : [account, path];
    delete parent[member];
  }
  return account;
}

beforeEach(() => storeVault());

test.each([
  ['userId, email, orgId, orgName, contract.version, contract.ownerPublicKey', []],
  ['mfaEnabled', ['/security']],
  ['contract.paused', []],
  ['contract.ownerNonce', ['/keys']],
  ['contract.address', ['/keys']],
  ['signingKeys', ['/keys']],
])('an account without %s turns something off at %j only, and names the member', async (member, expected) => {
  serve({ [ACCOUNT]: without(member) });
  const off = [];
  for (const [path, shows] of [
    ['/', 'Connect your first agent'],
    ['/agents', 'No agents are connected'],
    ['/keys', 'signed messages'],
    ['/security', 'Set up two-step'],
    ['/backup', 'Download recovery file'],
  ]) {
    renderScreen(path);
    await screen.findByText(shows);
    expect(text()).not.toContain('not in this browser');
    expect(document.querySelector('[role=alert]')).toBeNull();
    const named = /GET \/v1\/account: missing or of another type: ((contract\.)?\w+)/.exec(text())?.[1];
    if (named) off.push(path);
    expect(named ?? member).toBe(member);
    cleanup();
  }
  expect(off).toEqual(expected);
});

test('harmless spellings are read, and what is signed has the one right spelling', async () => {
  const key = newKeyPair().publicKey;
  const shout = (hex: string) => `0x${hex.replace(/^0x/, '').toUpperCase()}`;
  const account = {
    contract: { address: shout(ADDRESS), ownerPublicKey: shout(RECORD.ownerPublicKey), ownerNonce: '41' },
    signingKeys: [{ publicKey: shout(RECORD.signingPublicKey) }],
  };
  const server = serve({
    [ACCOUNT]: account,
    'POST /v1/keys': ({ newKey }) => {
      account.signingKeys.push({ publicKey: shout(newKey) });
      account.contract.ownerNonce = '42';
      return {};
    },
  });
  renderScreen('/keys');
  await screen.findByText(/This browser signs/);
  await press('Add a key');
  await fill('Public key', key);
  await press('Add key');
  await fill('Vault code', CODE);
  await press('Unlock');
  await screen.findByText(/The key is added/);
  const [{ ownerNonce, ownerSignature }] = server.sentTo('POST /v1/keys');
  expect(ownerNonce).toBe(42);
  expect(
    isSignedBy(RECORD.ownerPublicKey, `{"op":1,"contract":"${ADDRESS}","nonce":42,"newKey":"${key}"}`, ownerSignature),
  ).toBe(true);
});

test.each([null, '', '4.5', '1e3', -1, '9007199254740993'])('the nonce %j is not guessed at', async (ownerNonce) => {
  const account = accountAnswer();
  serve({ [ACCOUNT]: { ...account, contract: { ...account.contract, ownerNonce } } });
  renderScreen('/keys');
  await screen.findByText(/Keys cannot be added or revoked here/);
  expect([screen.queryByText('Add a key'), screen.queryByText('Revoke')]).toEqual([null, null]);
});

test('without the list of agents, Keys still works and Agents says what is missing', async () => {
  serve({ 'GET /v1/oauth/sessions': refusal(404, 'Cannot GET /v1/oauth/sessions') });
  renderScreen('/keys');
  await screen.findByText(/This browser signs/);
  await press('Agents', 'link');
  expect((await alertWith('Agents cannot be listed')).textContent).toContain('no route GET /v1/oauth/sessions');
  expect(text()).toContain('Connect an agent');
});

test('an agent can be cut off although the account cannot be read', async () => {
  const sessions = [{ id: '1', signingKey: newKeyPair().publicKey }];
  const server = serve({
    [ACCOUNT]: refusal(500),
    'GET /v1/oauth/sessions': { sessions },
    'DELETE /v1/oauth/sessions/1': () => sessions.splice(0),
  });
  renderScreen('/agents');
  await press('Disconnect');
  await press('Disconnect now');
  await screen.findByText(/Could not check which keys are revoked/);
  expect(server.sentTo('DELETE /v1/oauth/sessions/1')).toHaveLength(1);
});

test('a gateway’s 404 on a later read does not take a good account away', async () => {
  const server = serve();
  renderScreen('/keys');
  await screen.findByText('Add a key');
  server.answers[ACCOUNT] = gateway(404);
  await queryClient.refetchQueries();
  await waitFor(() => expect(queryClient.getQueryState(['account'])?.status).toBe('error'));
  expect(screen.getByText('Add a key')).toBeTruthy();
});

test('a gateway’s answer to the first read is offered another try, and raises no alarm about the keys', async () => {
  const server = serve({ [ACCOUNT]: gateway(404) });
  renderScreen('/keys');
  await alertWith('Your account could not be loaded');
  await screen.findByText('signed messages');
  expect(text()).not.toMatch(/not in this browser|does not tell/);
  server.answers[ACCOUNT] = {
    ...accountAnswer(),
    signingKeys: [{ publicKey: RECORD.signingPublicKey, addedAt: 1767225600 }],
  };
  await press('Try again');
  await screen.findByText('Add a key');
});

test('a sign-in with no key, and times of another type, cost no agent', async () => {
  const sessions = [
    { id: '1', signingKey: null },
    { id: '2', signingKey: newKeyPair().publicKey, createdAt: 1, lastUsedAt: 2 },
  ];
  serve({ 'GET /v1/oauth/sessions': { sessions } });
  renderScreen('/agents');
  expect((await screen.findByRole('table', { name: 'Agents' })).querySelectorAll('tbody tr')).toHaveLength(1);
});
