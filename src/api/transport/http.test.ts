import { expect, test, vi } from 'vitest';
import { client } from '../client.ts';
import { outcomeUnknown, refusedWith } from '../failures/api-error.ts';
import { call, sessionEvents } from './http.ts';
import { readSettings } from '../schema/settings.ts';

function answerWith(body: string, status: number, headers = {}) {
  const fetch = vi.fn(async (_url: string, _init: RequestInit) => new Response(body, { status, headers }));
  vi.stubGlobal('fetch', fetch);
  return fetch;
}

test.each([
  ['a message', '{"message":"Nope"}', 400, {}, /^Nope$/],
  ['a list of messages', '{"message":["One","Two"]}', 400, {}, /^One; Two$/],
  ['RFC 9457', '{"title":"Conflict","detail":"Taken"}', 409, {}, /^Taken$/],
  [
    'a list of faults',
    '{"message":"Validation failed","errors":[{"path":["email"],"message":"Too long"},{"path":"a.b","message":"Required"}]}',
    400,
    {},
    /^Validation failed. email: Too long; a.b: Required$/,
  ],
  ['an empty body', '', 403, {}, /could not be reached/],
  ['a gateway’s text', 'Not Found', 404, { 'Content-Type': 'text/plain' }, /could not be reached/],
  ['JSON that is no error body', '{"code":5}', 404, {}, /could not be reached/],
  ['an unknown route', '{"message":"Cannot POST /v1/auth/login"}', 404, {}, /does not offer this/],
  ['an unknown route, in other words', '{"error":"Not Found"}', 404, {}, /does not offer this/],
  ['an outage with a wait', '{"message":"Down"}', 503, { 'Retry-After': '1800' }, /again in 30 minutes/],
  ['a gateway’s outage with a wait', '', 503, { 'Retry-After': '7200' }, /again in 2 hours/],
  [
    'a date by a clock that differs from ours',
    '',
    429,
    { Date: 'Mon, 01 Jan 2001 00:00:00 GMT', 'Retry-After': 'Mon, 01 Jan 2001 00:05:00 GMT' },
    /Wait 5 minutes/,
  ],
  ['a wait in seconds', '', 429, { 'Retry-After': '42' }, /Wait 42 seconds/],
  ['a server fault', '{"message":"stack trace"}', 500, {}, /problem on its side/],
  ['a proxy’s page', '<html>Bad gateway</html>', 502, {}, /^Witnium could not be reached. Try again in a moment.$/],
  ['a captive portal', '<!doctype html>', 200, {}, /network has a sign-in page/],
  ['an answer of another shape', '{"mfaRequired":"yes"}', 200, {}, /cannot read/],
])('%s has its own words, and is not repeated', async (_name, body, status, headers, message) => {
  const fetch = answerWith(body, status, headers);
  await expect(client.login({ email: 'a@example.com', password: 'x' })).rejects.toThrow(message);
  expect(fetch).toHaveBeenCalledTimes(1);
});

test.each([
  ['{"message":"No such intent"}', 404, {}, false],
  ['', 401, { 'WWW-Authenticate': 'Bearer error="invalid_token"' }, false],
  ['Not Found', 404, {}, true],
  ['', 410, {}, true],
  ['<h1>Sign in to the proxy</h1>', 401, {}, true],
  ['{"message":"Down"}', 503, {}, true],
])('after %j with status %i and %j, the outcome is unknown: %s', async (body, status, headers, unknown) => {
  answerWith(body, status, headers);
  const expired = vi.fn();
  sessionEvents.addEventListener('expired', expired, { once: true });
  const error = await client.oauth.sessions.revoke('a').catch((thrown) => thrown);
  expect([outcomeUnknown(error), refusedWith(error, status)]).toEqual([unknown, !unknown]);
  expect(expired).toHaveBeenCalledTimes(status === 401 && !unknown ? 1 : 0);
  sessionEvents.removeEventListener('expired', expired);
});

test('chain-api’s hidden or different Date header moves no clock, and a hidden Retry-After is no promise', async () => {
  const listWitnesses = () => call('listWitnesses', { params: { addr: '0x1' }, baseUrl: 'https://chain.example' });
  answerWith('{}', 200, { Date: 'Mon, 01 Jan 2001 00:00:00 GMT' });
  await client.getAccount();
  answerWith('{"witnesses":[]}', 200, { Date: 'Sat, 01 Jan 2011 00:00:00 GMT' });
  await listWitnesses();

  answerWith('', 429, { 'Retry-After': 'Mon, 01 Jan 2001 00:10:00 GMT' });
  await expect(listWitnesses()).rejects.toThrow('Wait 10 minutes');
  answerWith('', 429);
  await expect(listWitnesses()).rejects.toThrow('Wait a moment');
});

test.each([
  [401, 'You are no longer signed in. Sign in again.'],
  [429, 'Too many attempts. Wait a moment, then try again.'],
  [500, 'Witnium had a problem on its side. Try again in a moment.'],
])('after HTTP %i our words come first, and the server’s are the details', async (status, message) => {
  answerWith('{"message":"ECONNRESET"}', status);
  await expect(client.getAccount()).rejects.toMatchObject({
    message,
    details: `GET /v1/account answered HTTP ${status}. Witnium said: “ECONNRESET”`,
  });
});

test('an answer of another shape names the route and each member once', async () => {
  answerWith('{"sessions":[{"id":"a","signingKey":1},{"id":"b","signingKey":2}]}', 200);
  await expect(client.oauth.sessions.list()).rejects.toHaveProperty(
    'details',
    'GET /v1/oauth/sessions: missing or of another type: sessions[].signingKey.',
  );
});

test('a request is given 30 seconds, and one that waits for the chain more than 90', async () => {
  const timeout = vi
    .spyOn(AbortSignal, 'timeout')
    .mockReturnValue(AbortSignal.abort(new DOMException('', 'TimeoutError')));
  vi.stubGlobal('fetch', async (_url, { signal }) => signal.throwIfAborted());
  await expect(client.getAccount()).rejects.toThrow('did not answer within 30 seconds');
  await expect(
    client.createOrg({
      orgName: '',
      adminEmail: '',
      adminPassword: '',
      ownerPublicKey: '',
      initialSigningPublicKey: '',
    }),
  ).rejects.toThrow('within 100 seconds');
  expect(timeout.mock.calls).toEqual([[30_000], [100_000]]);
});

test('text stays text in a URL, and only the table’s members are sent', async () => {
  const fetch = answerWith('', 200);
  await client.oauth.sessions.revoke('../../account?x#');
  await client.verifyEmail('a&b=c');
  await client.forgotPassword({ email: 'a@example.com', password: 'secret' } as never);
  await expect(client.oauth.sessions.revoke('..')).rejects.toThrow('nothing at this address');
  expect(fetch.mock.calls.map(([url, { body }]) => [url, body])).toEqual([
    ['/v1/oauth/sessions/..%2F..%2Faccount%3Fx%23', undefined],
    ['/v1/auth/verify?token=a%26b%3Dc', undefined],
    ['/v1/auth/forgot-password', '{"email":"a@example.com"}'],
  ]);
});

test.each([
  [{}, true],
  [
    { witnesses: true, chainApiUrl: 'https://api.example', oauthClientId: 'x', pauseOps: { pause: 3, unpause: 4 } },
    true,
  ],
  [{ mcpUrl: 'https://mcp.example/mcp', billingUrl: 'https://pay.example/?org=1' }, true],
  [{ termsUrl: '/terms', privacyUrl: 'https://example.com/privacy', supportUrl: 'https://help.example' }, true],
  [{ scopes: { read: 'witness.read', write: 'https://api.example/write' } }, true],
  [{ scopes: { read: 'two names', write: 'w' } }, false],
  [{ scopes: { read: 'r' } }, false],
  [{ billingUrl: 'javascript:0' }, false],
  [{ termsUrl: 'javascript:0' }, false],
  [{ supportUrl: '//elsewhere.example' }, false],
  [{ signInLinks: false, unencryptedExport: false }, true],
  [{ signInLinks: 'no' }, false],
  [{ constructor: 1 }, false],
  [{ witnesses: true }, false],
  [{ witneses: true }, false],
  [{ chainApiUrl: 'http://api.example' }, false],
  [{ pauseOps: { pause: 1, unpause: 4 } }, false],
  [{ pauseOps: { pause: 3, unpause: 3 } }, false],
  [{ mailboxUrl: '//elsewhere.example' }, false],
])('the config %j is valid: %s', (config, valid) => {
  expect(readSettings(config)?.problems?.length === 0).toBe(valid);
});
