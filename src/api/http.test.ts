import { expect, test, vi } from 'vitest';
import { client } from './client.ts';
import { runtimeConfig } from './config.ts';

function answerWith(body: string, status: number, headers = {}) {
  const fetch = vi.fn(async (_url: string, _init: RequestInit) => new Response(body, { status, headers }));
  vi.stubGlobal('fetch', fetch);
  return fetch;
}

test.each([
  ['a message', '{"message":"Nope"}', 400, {}, /^Nope$/],
  ['a list of messages', '{"message":["One","Two"]}', 400, {}, /^One; Two$/],
  ['RFC 9457', '{"title":"Conflict","detail":"Taken"}', 409, {}, /^Taken$/],
  ['an empty body', '', 403, {}, /refused.*403/],
  ['a wait in seconds', '', 429, { 'Retry-After': '42' }, /Wait 42 seconds/],
  ['a wait as a date', '', 429, { 'Retry-After': new Date(Date.now() + 595_000).toUTCString() }, /Wait 10 minutes/],
  ['a server fault', '{"message":"stack trace"}', 500, {}, /problem on its side/],
  ['a proxy’s page', '<html>Bad gateway</html>', 502, {}, /web page came back/],
  ['a captive portal', '<!doctype html>', 200, {}, /web page came back/],
  ['an answer of another shape', '{"mfaRequired":"yes"}', 200, {}, /not as expected \(at mfaRequired\)/],
])('%s has its own words, and is not repeated', async (_name, body, status, headers, message) => {
  const fetch = answerWith(body, status, headers);
  await expect(client.login({ email: 'a@example.com', password: 'x' })).rejects.toThrow(message);
  expect(fetch).toHaveBeenCalledTimes(1);
});

test('a request is given 30 seconds', async () => {
  const timeout = vi
    .spyOn(AbortSignal, 'timeout')
    .mockReturnValue(AbortSignal.abort(new DOMException('', 'TimeoutError')));
  vi.stubGlobal('fetch', async (_url, { signal }) => signal.throwIfAborted());
  await expect(client.getAccount()).rejects.toThrow('did not answer within 30 seconds');
  expect(timeout).toHaveBeenCalledWith(30_000);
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
  [{ billingUrl: 'javascript:0' }, false],
  [{ witnesses: true }, false],
  [{ witneses: true }, false],
  [{ chainApiUrl: 'http://api.example' }, false],
  [{ pauseOps: { pause: 1, unpause: 4 } }, false],
  [{ pauseOps: { pause: 3, unpause: 3 } }, false],
  [{ mailboxUrl: '//elsewhere.example' }, false],
])('the config %j is valid: %s', (config, valid) => {
  expect(runtimeConfig.safeParse(config).success).toBe(valid);
});
