import { render, screen } from '@testing-library/react';
import { beforeEach, expect, test, vi, type MockInstance } from 'vitest';
import { newKeyPair } from '../../../sandbox/chain/ed25519.ts';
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
  serve,
  storeVault,
} from '../../../test/support/render.tsx';
import { client } from '../../api/client.ts';
import { UnlockProvider } from '../../custody/unlock.tsx';
import { readKeyNames } from '../../history/key-names.ts';
import { readCode, unlock } from '../../vault/secrets.ts';
import { readSigningLog } from '../../vault/storage.ts';
import { approve as signAndPost } from './approve.ts';
import { ConsentPage } from './consent-page.tsx';
import { watchConsent } from './consent-store.ts';
import * as arming from './use-armed.ts';

const REQUEST = 'GET /interaction/abc/sign-keys';
const ACCOUNT = 'GET /v1/account';
const [KEY, REVOKED] = [newKeyPair().publicKey, newKeyPair().publicKey];
const request = (changes = {}) => ({
  client: { id: 'client-1', name: 'Ledger helper' },
  redirectUri: 'https://helper.example/callback',
  scopes: ['witnesses:write', 'offline_access'],
  contractAddress: ADDRESS,
  ownerNonce: 6,
  newKey: KEY,
  expiresAt: new Date(Date.now() + 600_000).toISOString(),
  ...changes,
});
const pageText = () => document.body.textContent;

/** The signing log cannot be emptied, so each test sees only what was added since it began. */
let signedEarlier = 0;
const signatures = async () => (await readSigningLog(RECORD.ownerPublicKey)).slice(signedEarlier);

async function open(answers = {}) {
  const server = serve({ [REQUEST]: request(), ...answers });
  const store = watchConsent('abc');
  await store.reload();
  render(
    <UnlockProvider>
      <ConsentPage store={store} />
    </UnlockProvider>,
  );
  return server;
}

async function approve() {
  await press('Use a vault code instead');
  await fill('Vault code', CODE);
  await press('Unlock');
}

/** Presses every button that could lead to a signature, and unlocks if that is asked for. */
async function tryToApprove() {
  for (const name of ['Use a vault code instead', 'Approve']) {
    if (screen.queryByRole('button', { name })) await press(name);
    if (!screen.queryByRole('dialog')) continue;
    await fill('Vault code', CODE);
    await press('Unlock');
    await screen.findByText('Returning to your app');
    return;
  }
}

let post: MockInstance<typeof client.consent.approve>;
beforeEach(async () => {
  // The pause before Approve works is tested in the browser.
  vi.spyOn(arming, 'useArmed').mockReturnValue(true);
  await storeVault();
  signedEarlier = (await readSigningLog(RECORD.ownerPublicKey)).length;
  post = vi.spyOn(client.consent, 'approve').mockImplementation(() => undefined);
});

test('trying to approve signs and posts a sound request, so the same try shows that a refused one cannot be', async () => {
  await open();
  await tryToApprove();
  expect([(await signatures()).length, post.mock.calls.length]).toEqual([2, 1]);
});

const REFUSED_WITH_ANY_ACCOUNT = [
  [{ newKey: `${'ab'.repeat(20)}","op":2` }, 'malformed'],
  [{ newKey: `02${'00'.repeat(31)}` }, 'not a usable'],
  [{ newKey: `01${'00'.repeat(31)}` }, 'not a usable'],
  [{ newKey: RECORD.ownerPublicKey.toUpperCase() }, 'owner key'],
  [{ newKey: `0x${RECORD.signingPublicKey.toUpperCase()}` }, 'already known'],
  ...[1.5, -1, '7.5', '', '0x7', null, '9007199254740993', Number.MAX_SAFE_INTEGER - 1].map((ownerNonce) => [
    { ownerNonce },
    'whole number',
  ]),
  [{ redirectUri: 'nowhere' }, 'not valid'],
  [{ expiresAt: new Date(Date.now() - 1000).toISOString() }, 'start again from your app'],
] as [object, string][];
const fullAccount = accountAnswer();
fullAccount.signingKeys.push({ publicKey: REVOKED, addedAt: '', revokedAt: '2026-02-01T00:00:00Z' as never });

test.each([
  ...REFUSED_WITH_ANY_ACCOUNT.map(([fields, reason]) => [fields, reason, fullAccount]),
  ...REFUSED_WITH_ANY_ACCOUNT.map(([fields, reason]) => [fields, reason, refusal(500)]),
  [{ contractAddress: `0x${'cd'.repeat(20)}` }, 'another organisation', fullAccount],
  [{ contractAddress: 'ours' }, 'malformed', {}],
  [{ newKey: REVOKED }, 'already known', fullAccount],
  [{ newKey: REVOKED }, 'already known', { signingKeys: fullAccount.signingKeys }],
  [{}, 'not the ones that Witnium has', { contract: { ...fullAccount.contract, ownerPublicKey: REVOKED } }],
] as [object, string, object][])(
  '%j is refused as "%s", with no way to approve (%#)',
  async (fields, reason, account) => {
    await open({ [REQUEST]: request(fields), [ACCOUNT]: account });
    await alertWith(reason);
    await tryToApprove();
    expect([await signatures(), post.mock.calls]).toEqual([[], []]);
    expect(screen.queryByText('Approve')).toBeNull();
  },
);

test('without an account, a request for another contract finds no keys', async () => {
  await open({
    [REQUEST]: request({ contractAddress: `0x${'cd'.repeat(20)}` }),
    [ACCOUNT]: { signingKeys: fullAccount.signingKeys },
  });
  expect([pageText().includes('not in this browser'), screen.queryByText('Approve')]).toEqual([true, null]);
});

test('a request that changes after it was shown is not signed', async () => {
  const server = await open();
  server.answers[REQUEST] = request({ newKey: REVOKED });
  await approve();
  await alertWith('changed while you were reading');
  expect(await signatures()).toEqual([]);
});

test.each([
  [7, true],
  [9, true],
  [10, false],
  [5, false],
])('a nonce that read 6, and %i after the unlock, is signed unseen: %s', async (ownerNonce, isSigned) => {
  const server = await open();
  server.answers[REQUEST] = request({ ownerNonce });
  await approve();
  if (!isSigned) {
    await alertWith('changed while you were reading');
    expect(await signatures()).toEqual([]);
    await screen.findByText(new RegExp(`"nonce":${ownerNonce + 1},`));
    await approve();
  }
  await screen.findByText('Returning to your app');
  expect((await signatures()).map(({ message }) => JSON.parse(message).nonce)).toEqual([
    ownerNonce + 1,
    ownerNonce + 2,
  ]);
});

test.each([
  { newKey: RECORD.signingPublicKey },
  { newKey: REVOKED },
  { newKey: `01${'00'.repeat(31)}` },
  { contractAddress: `0x${'cd'.repeat(20)}` },
  { redirectUri: 'nowhere' },
  { expiresAt: '2001-01-01T00:00:00Z' },
])('approve() refuses %j by itself, whatever the page offered', async (fields) => {
  serve({ [REQUEST]: request(fields), [ACCOUNT]: fullAccount });
  const store = watchConsent('abc');
  await store.reload();
  const approving = signAndPost({
    uid: 'abc',
    shown: store.read().consent!,
    label: Promise.resolve(''),
    unlocking: unlock(RECORD, await readCode(CODE)),
    signal: new AbortController().signal,
    onWaiting: () => undefined,
  });
  await expect(approving).rejects.toThrow('cannot be approved');
  expect([await signatures(), post.mock.calls]).toEqual([[], []]);
});

test('a label becomes the key’s name and is not sent, and a vault code is refused as one', async () => {
  await open();
  await fill('Label', CODE);
  await press('Use a vault code instead');
  await alertWith('That is a vault code');
  await fill('Label', ' Work laptop\u202e');
  await approve();
  await screen.findByText('Returning to your app');
  expect(await readKeyNames(RECORD.ownerPublicKey)).toEqual({ [KEY]: 'Work laptop' });
  expect(JSON.stringify([post.mock.calls, await signatures()])).not.toContain('Work laptop');
});

test('a link that will not open says first that it works only in the browser where it began', async () => {
  await open({ [REQUEST]: refusal(410) });
  await alertWith(/^A request works only in the browser where it began/);
});

test('a pause is the one warning, ahead of a connection that will not last', async () => {
  const paused = { ...fullAccount, contract: { ...fullAccount.contract, paused: true } };
  await open({ [ACCOUNT]: paused, [REQUEST]: request({ scopes: ['witnesses:write'] }) });
  expect(pageText()).toContain('Recording is paused');
  expect(pageText()).not.toContain('about an hour');
});

test('a connection that will not last points to the steps for the app', async () => {
  await open({ [REQUEST]: request({ scopes: ['witnesses:write'] }) });
  expect(screen.getByText('follow the steps for your app').getAttribute('href')).toBe('/agents?connect');
});

test('an account that answers late is still used to check the request', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout'], shouldAdvanceTime: true });
  let answer;
  const opening = open({
    [ACCOUNT]: () => new Promise((resolve) => (answer = resolve)),
    [REQUEST]: request({ newKey: REVOKED }),
  });
  await vi.advanceTimersByTimeAsync(2000);
  await opening;
  vi.useRealTimers();
  expect(screen.getByText('Approve')).toBeTruthy();
  answer(fullAccount);
  await alertWith('already known');
});

test('a gateway’s 404 is not "has ended", and Try again loads the request', async () => {
  const server = await open({ [REQUEST]: gateway(404) });
  await alertWith('Witnium could not be reached');
  server.answers[REQUEST] = request();
  await press('Try again');
  await screen.findByText('Approve');
});

test('an HTML answer, as from today’s server, points to the version 1 export', async () => {
  await open({ [REQUEST]: gateway(200, '<!doctype html><h1>Sign keys</h1>') });
  expect((await alertWith('version 1')).querySelector('a')?.getAttribute('href')).toBe('/backup');
});

test.each([
  [30, 10, true],
  [-30, -1, false],
])('with this clock %i minutes fast and %i minutes left, it can be approved: %s', async (fast, left, open_) => {
  const now = Date.now() - fast * 60_000;
  const dated = (json) => () => Response.json(json, { headers: { Date: new Date(now).toUTCString() } });
  await open({
    [REQUEST]: dated(request({ expiresAt: new Date(now + left * 60_000).toISOString() })),
    [ACCOUNT]: dated(accountAnswer()),
    'GET /v1/oauth/sessions': dated({ sessions: [] }),
  });
  expect([screen.queryByText('Approve') !== null, pageText().includes('has ended')]).toEqual([open_, !open_]);
});

test.each([
  [
    { redirectUri: 'com.example.agent:/callback', scopes: ['witnesses:write'] },
    /com\.example\.agent:.*opens an app.*about an hour.*offline_access.*prompt=consent/,
  ],
  [{ scopes: ['constructor', 'billing:write'] }, /Unknown permission constructorUnknown permission billing:write/],
  [{ redirectUri: 'https://claude.ai@clаude.example/x' }, /goes toxn--.*\.example/],
  [{ scopes: [] }, /not be able to do anything/],
  [{ scopes: 'openid profile email offline_access' }, /not be able to do anything/],
  [{ client: { id: 'https://apps.example:8443/client.json' } }, /Its description comes fromapps\.example:8443/],
  [
    { client: { id: 'x', name: 'Local' }, redirectUri: 'http://127.0.0.1:5/cb' },
    /connected already.*which connected .*2026/,
  ],
])('%j is explained', async (fields, words) => {
  const sessions = [
    {
      id: '1',
      clientName: 'Local',
      redirectUri: 'http://127.0.0.1:9/cb',
      signingKey: REVOKED,
      createdAt: '2026-03-01T10:00:00Z',
    },
  ];
  await open({ [REQUEST]: request(fields), 'GET /v1/oauth/sessions': { sessions } });
  expect(pageText()).toMatch(words);
});

test('an ordinary request has no warning', async () => {
  await open();
  expect(pageText()).not.toMatch(/description comes|connected already|not be able|about an hour|paused/);
});

test('scopes are explained under the names that the settings give them', async () => {
  const scopes = { read: 'witness.read', write: 'witness.write' };
  await open({ 'GET /config.json': { scopes }, [REQUEST]: request({ scopes: ['witness.write', 'witnesses:read'] }) });
  await screen.findByText('Record witnesses in your organisation’s name');
  expect(pageText()).toContain('Unknown permission witnesses:read');
});

test('a request that names too few scopes does not hide that the agent gets a signing key', async () => {
  await open({ [REQUEST]: request({ scopes: ['witnesses:read'] }) });
  expect(pageText()).toMatch(/It asks to.*Whatever it asks for, it gets a key/);
});

test('a request that has ended, on a server that answers 400 for it, is neither signed nor called approved', async () => {
  const server = await open();
  server.answers[REQUEST] = refusal(400, 'This request is over.');
  await approve();
  await alertWith('This request is over.');
  expect([await signatures(), post.mock.calls]).toEqual([[], []]);
});

test.each([
  ['no account route', refusal(404, 'Cannot GET /v1/account')],
  ['an account that fails', refusal(500)],
  ['an account of another shape', { organization: { name: 'Acme' } }],
])('with %s it signs, in the one spelling, what came in any', async (_name, account) => {
  const spelled = {
    ownerNonce: '6',
    newKey: `0x${KEY.toUpperCase()}`,
    contractAddress: ADDRESS.toUpperCase(),
    expiresAt: null,
  };
  await open({ [ACCOUNT]: account, [REQUEST]: request(spelled), 'GET /v1/oauth/sessions': gateway(404) });
  const shown = [...document.querySelectorAll('pre')].map(({ textContent }) => textContent);
  await approve();
  await screen.findByText('Returning to your app');
  const [add, revoke] = await signatures();
  expect([shown, [add.message, revoke.message]]).toEqual(
    Array(2).fill([
      `{"op":1,"contract":"${ADDRESS}","nonce":7,"newKey":"${KEY}"}`,
      `{"op":2,"contract":"${ADDRESS}","nonce":8,"key":"${KEY}"}`,
    ]),
  );
  expect(post.mock.calls).toEqual([
    ['abc', { addOwnerSignature: add.signature, revokeOwnerSignature: revoke.signature, revokeNonce: '8' }],
  ]);
});
