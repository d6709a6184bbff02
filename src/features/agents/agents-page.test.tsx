import { screen, within } from '@testing-library/react';
import { openDB } from 'idb';
import { afterEach, expect, test } from 'vitest';
import { newKeyPair } from '../../../sandbox/chain/ed25519.ts';
import {
  accountAnswer,
  alertWith,
  CODE,
  fill,
  press,
  RECORD,
  refusal,
  renderScreen,
  serve,
  storeVault,
} from '../../../test/support/render.tsx';
import { queryClient } from '../../lib/query-client.ts';

const LIST = 'GET /v1/oauth/sessions';
const WITHOUT_UNLOCK = /^Disconnect (now|without)/;
const DAY = 24 * 60 * 60 * 1000;
const pageText = () => document.body.textContent;
const agent = (clientName: string, more = {}) => ({
  id: clientName,
  clientName,
  signingKey: newKeyPair().publicKey,
  ...more,
});

// A stop would wait for the key of an agent that an earlier test showed to this browser.
afterEach(async () => {
  const database = await openDB('witnium-dashboard');
  await database.clear('agentKeys');
  database.close();
});

async function unlock() {
  await fill('Vault code', CODE);
  await press(/^Unlock/);
}

test('apps without a signing key are listed apart, and one is disconnected without an unlock', async () => {
  const sessions = [agent('Helper'), { id: 'reader', clientName: 'Reader' }];
  serve({ [LIST]: { sessions }, 'DELETE /v1/oauth/sessions/reader': () => sessions.splice(1) });
  renderScreen('/agents');
  const apps = within(await screen.findByRole('table', { name: 'Apps' }));
  expect(screen.getByRole('table', { name: 'Agents' }).textContent).not.toContain('Reader');
  apps.getByRole('button', { name: 'Disconnect' }).click();
  await press('Disconnect now');
  expect((await screen.findByText(/is disconnected/)).textContent.trim()).toBe('App “Reader” is disconnected.');
  expect(sessions).toHaveLength(1);
});

test.each([
  [true, /1 app is disconnected\./, 0],
  [false, /No agent with a key is connected.*did not include 1 app.*Reader/, 1],
])('a stop ends apps only if the admin includes them: %s', async (include, words, left) => {
  const sessions = [{ id: 'reader', clientName: 'Reader', signingKey: null }];
  serve({ [LIST]: { sessions }, 'DELETE /v1/oauth/sessions/reader': () => sessions.splice(0) });
  await storeVault();
  renderScreen('/agents');
  await press('Emergency stop');
  if (include) await press(/Also disconnect 1 app/, 'checkbox');
  await unlock();
  await expect.poll(pageText, { timeout: 10_000 }).toMatch(words);
  expect(sessions).toHaveLength(left);
});

test('a stop never revokes this browser’s own key, even if a session names it', async () => {
  const sessions = [agent('Dashboard', { signingKey: RECORD.signingPublicKey })];
  const server = serve({ [LIST]: { sessions }, 'DELETE /v1/oauth/sessions/Dashboard': () => sessions.splice(0) });
  await storeVault();
  renderScreen('/agents');
  await screen.findByRole('table');
  await press('Emergency stop');
  await unlock();
  await screen.findByText(/This browser signs with the same key/);
  expect(server.sentTo('POST /v1/keys/revoke')).toEqual([]);
});

test('a stop does not go on to the agents of another organisation that has signed in meanwhile', async () => {
  const server = serve();
  await storeVault();
  renderScreen('/agents');
  await screen.findByText('No agents are connected');
  await press('Emergency stop');
  await fill('Vault code', CODE);
  await expect.poll(() => queryClient.isFetching(), { timeout: 10_000 }).toBe(0);
  const account = accountAnswer();
  server.answers['GET /v1/account'] = {
    ...account,
    contract: { ...account.contract, address: `0x${'cd'.repeat(20)}` },
  };
  server.answers[LIST] = { sessions: [agent('Theirs')] };
  await press(/^Unlock/);
  await alertWith('Another account is signed in');
  expect(server.sentTo('DELETE /v1/oauth/sessions/Theirs')).toEqual([]);
});

async function stopWithoutUnlocking() {
  renderScreen('/agents');
  await screen.findByRole('table');
  await press('Emergency stop');
  await press(WITHOUT_UNLOCK);
}

test.each([
  ['is down', refusal(503)],
  ['times out', () => Promise.reject(new DOMException('Timed out', 'TimeoutError'))],
  ['drops the connection', () => Promise.reject(new TypeError('Failed to fetch'))],
])('if the account %s after a reload, a stop ends access and names the unchecked keys', async (_how, answer) => {
  const helper = agent('Helper');
  const sessions = [helper];
  serve({
    'GET /v1/account': answer,
    [LIST]: { sessions },
    'DELETE /v1/oauth/sessions/Helper': () => sessions.splice(0),
  });
  await storeVault();
  await stopWithoutUnlocking();
  const { textContent } = await alertWith('1 agent is disconnected');
  expect(textContent).toMatch(new RegExp(`Write down this key.*Helper.*${helper.signingKey.slice(0, 8)}`));
});

test('what a stop has left stays on the screen when the account loads after all', async () => {
  const sessions = [agent('Helper')];
  const server = serve({
    'GET /v1/account': refusal(503),
    [LIST]: { sessions },
    'DELETE /v1/oauth/sessions/Helper': () => sessions.splice(0),
  });
  await storeVault();
  await stopWithoutUnlocking();
  await alertWith('Write down this key');
  server.answers['GET /v1/account'] = accountAnswer();
  await queryClient.refetchQueries();
  await screen.findByText(accountAnswer().email);
  expect(pageText()).toContain('Write down this key');
});

test('an emergency stop can start while a Disconnect is held up, and asks before the page is left', async () => {
  const sessions = [agent('First'), agent('Second')];
  const held: (() => void)[] = [];
  const endWhenReleased = () => new Promise<void>((release) => held.push(release)).then(() => sessions.splice(0));
  serve({
    [LIST]: { sessions },
    'DELETE /v1/oauth/sessions/First': endWhenReleased,
    'DELETE /v1/oauth/sessions/Second': () => ({}),
  });
  const asksBeforeLeaving = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));
  await storeVault();
  renderScreen('/agents');
  (await screen.findAllByRole('button', { name: 'Disconnect' }))[0].click();
  await press(WITHOUT_UNLOCK);
  await expect.poll(() => held.length, { timeout: 10_000 }).toBe(1);

  await press('Emergency stop');
  await press(WITHOUT_UNLOCK);
  await expect.poll(() => held.length, { timeout: 10_000 }).toBe(2);
  await expect.poll(asksBeforeLeaving).toBe(true);
  for (const release of held.toReversed()) release();
  await expect.poll(pageText, { timeout: 10_000 }).toContain('2 agents are disconnected');
  await expect.poll(asksBeforeLeaving).toBe(false);
  expect(pageText()).toContain('“First” is disconnected');
});

test('on a server that can neither disconnect nor revoke, a stop does not send the admin to Keys', async () => {
  const helper = agent('Helper');
  const signingKeys = [RECORD.signingPublicKey, helper.signingKey, newKeyPair().publicKey].map((publicKey) => ({
    publicKey,
  }));
  serve({ 'GET /v1/account': { signingKeys }, [LIST]: { sessions: [helper] } });
  await storeVault();
  await stopWithoutUnlocking();
  const { textContent } = await alertWith('The stop is not complete');
  expect(textContent).toMatch(/from its own app.*cannot be revoked from here.*1 other key can still sign/);
  expect(textContent).not.toContain('under Keys');
});

test('in a browser without the keys, a stop says that an unrecognised key may be the admin’s own', async () => {
  serve();
  renderScreen('/agents');
  await press('Emergency stop');
  await press(WITHOUT_UNLOCK);
  await screen.findByText(/1 other key can still sign.*may be your own from another browser/);
});

test('after a failed read, the earlier list and contract are not passed off as current', async () => {
  const server = serve({ [LIST]: { sessions: [agent('Helper')] } });
  renderScreen('/agents');
  await screen.findByRole('table');
  server.answers[LIST] = server.answers['GET /v1/account'] = refusal(503);
  await queryClient.refetchQueries();
  await screen.findByText(/This list is from earlier/);
  await screen.findByText(/Witnium could not be checked/);
});

async function rowsWithServerClock(serverNow: number, sessions: object[]) {
  serve({
    [LIST]: () => Response.json({ sessions }, { headers: { Date: new Date(serverNow).toUTCString() } }),
  }).answers['GET /v1/account'] = () =>
    Response.json(accountAnswer(), { headers: { Date: new Date(serverNow).toUTCString() } });
  renderScreen('/agents');
  await screen.findByRole('table');
  return [...document.querySelectorAll('td[data-name="Last used"]')].map(({ textContent }) => textContent.trim());
}

test('an agent is marked after 30 days without use, by the server’s clock', async () => {
  // This computer's clock is 100 days fast.
  const serverNow = Date.now() - 100 * DAY;
  const daysAgo = (days: number) => new Date(serverNow - days * DAY).toISOString();
  const rows = await rowsWithServerClock(serverNow, [
    agent('Idle', { lastUsedAt: daysAgo(30.1) }),
    agent('Recent', { lastUsedAt: daysAgo(29.9), createdAt: daysAgo(90) }),
    agent('Never', { lastUsedAt: null, createdAt: daysAgo(31) }),
    agent('New', { lastUsedAt: null, createdAt: daysAgo(1) }),
  ]);
  expect(rows.map((text) => text.endsWith('Unused'))).toEqual([true, false, true, false]);
  expect(rows.slice(2)).toEqual(['Not yet Unused', 'Not yet']);
});

test.each([null, undefined])('where last use is always %s, no agent is called unused', async (lastUsedAt) => {
  const rows = await rowsWithServerClock(Date.now(), [agent('Old', { lastUsedAt, createdAt: '2020-01-01T00:00:00Z' })]);
  expect(rows).toEqual(['No use reported']);
});
