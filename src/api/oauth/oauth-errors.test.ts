import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import type { Sandbox } from '../../../sandbox/server.ts';
import { asPageOf, type Meddler } from '../../../test/support/as-page.ts';
import { Admin, startTestSandbox } from '../../../test/support/sandbox.ts';

let sandbox: Sandbox;
let admin: Admin;
beforeAll(async () => {
  sandbox = await startTestSandbox({ base: '/' });
  admin = await new Admin(sandbox.origin).signUp();
});
afterAll(() => sandbox.close());
// A page remembers the discovery document and its token.
beforeEach(() => void vi.resetModules());

async function signIn(meddle?: Meddler, settings = {}) {
  const { accessToken } = await import('./oauth.ts');
  const page = Object.assign(await asPageOf(admin), { meddle });
  return { page, accessToken, token: accessToken({ ...page.target, ...settings }) };
}
const failureOf = async (meddle?: Meddler, settings = {}) =>
  (await signIn(meddle, settings)).token.catch((error) => error);

const at =
  (path: string, meddle: Meddler): Meddler =>
  (url, pass, init) =>
    url.pathname.endsWith(path) ? meddle(url, pass, init) : pass();
const asking = (name: string, value: string) =>
  at('/auth', (url, pass) => {
    url.searchParams.set(name, value);
    return pass();
  });
const invalidTarget = () =>
  Response.json({ error: 'invalid_target', error_description: 'No such API' }, { status: 400 });
const otherIssuer = at('openid-configuration', async (_url, pass) =>
  Response.json({ ...(await (await pass()).json()), issuer: 'https://id.example' }),
);
const otherIssuerInCallback = at('/auth', async (_url, pass) => {
  const callback = new URL((await pass()).url);
  callback.searchParams.set('iss', 'https://id.example');
  return Object.defineProperty(new Response('<html>'), 'url', { value: callback.href });
});

test.each([
  [
    'invalid_target at authorization',
    asking('resource', 'https://api.example'),
    /invalid_target \(resource indicator.*Look at the resource.*oauthClientId/,
  ],
  [
    'invalid_target at the exchange',
    at('/token', invalidTarget),
    /invalid_target \(No such API\).*Look at the resource/,
  ],
  ['a wrong issuer', otherIssuer, /calls itself https:\/\/id\.example.*issuer, which must be http:\/\/localhost/],
  [
    'a wrong issuer in the callback',
    otherIssuerInCallback,
    /calls itself https:\/\/id\.example.*issuer, which must be/,
  ],
  [
    'an unregistered callback',
    asking('redirect_uri', 'https://app.example/'),
    /invalid_redirect_uri \(.+\).*Look at the redirect URI/,
  ],
])('%s names the error and the setting', async (_name, meddle, words) => {
  expect(await failureOf(meddle)).toMatchObject({
    message: expect.stringContaining('not set up correctly'),
    details: expect.stringMatching(words),
    retryable: false,
  });
});

test('a wrong oauthClientId names the error and the setting', async () => {
  const { details } = await failureOf(undefined, { clientId: 'dashbored' });
  expect(details).toMatch(/invalid_client \(client .+\).*Look at oauthClientId in config\.json/);
});

test('a client that the token endpoint challenges keeps the description', async () => {
  const headers = { 'WWW-Authenticate': 'Basic realm="accounts"' };
  const body = { error: 'invalid_client', error_description: 'A secret is needed' };
  const { details } = await failureOf(at('/token', () => Response.json(body, { status: 401, headers })));
  expect(details).toMatch(/invalid_client \(A secret is needed\).*oauthClientId/);
});

test('invalid_target at a refresh is reported too, and a gateway is never taken for a setting', async () => {
  const { page, accessToken, token } = await signIn();
  const first = await token;
  page.meddle = at('/token', invalidTarget);
  await expect(accessToken(page.target, first)).rejects.toMatchObject({
    details: expect.stringContaining('invalid_target (No such API)'),
  });
  for (const path of ['/token', '/auth']) {
    localStorage.removeItem('witnium.grantHolder');
    page.meddle = at(path, () => new Response('Bad gateway', { status: 502 }));
    await expect(accessToken(page.target, first)).rejects.toThrow('could not be reached');
  }
});
