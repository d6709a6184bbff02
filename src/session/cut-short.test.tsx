import { cleanup, screen } from '@testing-library/react';
import { expect, test } from 'vitest';
import { newKeyPair } from '../../sandbox/chain/ed25519.ts';
import {
  accountAnswer,
  alertWith,
  CODE,
  fill,
  press,
  refusal,
  renderScreen,
  serve,
  storeVault,
} from '../../test/support/render.tsx';
import { queryClient } from '../lib/query-client.ts';
import { followSession } from './session.ts';

const ACCOUNT = 'GET /v1/account';
const LIST = 'GET /v1/oauth/sessions';

followSession();

async function openAgents() {
  const sessions = [{ id: 'helper', clientName: 'Helper', signingKey: newKeyPair().publicKey }];
  const server = serve({ [LIST]: { sessions }, 'GET /config.json': { pauseOps: { pause: 3, unpause: 4 } } });
  await storeVault();
  renderScreen('/agents');
  await screen.findByText('Agent “Helper”');

  function endSession(nextAccount: object = accountAnswer()) {
    Object.assign(server.answers, { [ACCOUNT]: refusal(401), [LIST]: refusal(401) });
    server.answers['POST /v1/auth/login'] = () => {
      Object.assign(server.answers, { [ACCOUNT]: nextAccount, [LIST]: { sessions } });
      return {};
    };
  }
  return { ...server, endSession };
}

async function unlock() {
  await fill('Vault code', CODE);
  await press(/^Unlock/);
}

async function signIn() {
  await fill('Email', 'admin@example.com');
  await fill('Password', 'a long enough password');
  await press('Sign in');
}

test.each([
  ['Emergency stop', 'The emergency stop was not finished', /^Stop every agent/],
  ['Pause recording', 'Pausing was not finished', /^Pause recording/],
  [/^Disconnect/, 'Disconnecting was not finished', /^Disconnect/],
])('if the session ends during %s, sign-in says so and the dialog comes back', async (button, notDone, title) => {
  const server = await openAgents();
  await press(button);
  server.endSession();
  await unlock();
  await alertWith(notDone);
  await signIn();
  await screen.findByRole('dialog', { name: title });

  await press('Cancel');
  await expect.poll(() => sessionStorage.getItem('witnium-cut-short')).toBeNull();
});

test('a dialog that was open when the session ended does not come back for another user', async () => {
  const server = await openAgents();
  await press('Emergency stop');
  server.endSession({ ...accountAnswer(), userId: 'somebody-else' });
  await queryClient.refetchQueries();
  await alertWith('The emergency stop was not finished');
  await signIn();
  await screen.findByText('Agent “Helper”');
  expect(screen.queryByRole('dialog')).toBeNull();
});

test('a dialog comes back after a reload', async () => {
  await openAgents();
  await press('Emergency stop');
  await screen.findByRole('dialog');
  // A reload drops the page and its cache, and keeps sessionStorage.
  queryClient.clear();
  cleanup();
  renderScreen('/agents');
  await screen.findByRole('dialog', { name: /^Stop every agent/ });
});
