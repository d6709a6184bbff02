import { createHash } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Admin, randomHash, startTestSandbox } from '../test/support/sandbox.ts';
import { v2Client } from '../test/support/v2-client.ts';
import type { Sandbox } from './server.ts';

const CALLBACK = 'http://127.0.0.1:1/callback';
const [READ, WRITE] = ['witnesses:read', 'witnesses:write'];
const VERIFIER = randomHash();

let sandbox: Sandbox;
let admin: Admin;
let clock = Date.now();
beforeAll(async () => {
  sandbox = await startTestSandbox({ now: () => clock });
  admin = await new Admin(sandbox.origin).signUp();
});
afterAll(() => sandbox.close());

const register = (metadata = {}) =>
  admin.json('POST', '/reg', {
    redirect_uris: [CALLBACK],
    grant_types: ['authorization_code', 'refresh_token'],
    token_endpoint_auth_method: 'none',
    ...metadata,
  });

async function post(path: string, form: Record<string, string>) {
  return (await admin.fetch(path, { method: 'POST', body: new URLSearchParams(form) })).json();
}

function authorization(client, params = {}) {
  return {
    client_id: client.client_id,
    redirect_uri: client.redirect_uris[0],
    response_type: 'code',
    prompt: 'consent',
    code_challenge: createHash('sha256').update(VERIFIER).digest('base64url'),
    code_challenge_method: 'S256',
    ...params,
  };
}
const authUrl = (params: Record<string, string>) => `/auth?${new URLSearchParams(params).toString()}`;

/** A client written by hand, so that it can send what the libraries do not. */
async function connect({ metadata = {}, params = {}, exchange = {} } = {}) {
  const client = (await register(metadata)).body;
  const asked = authorization(client, { scope: `${WRITE} offline_access`, ...params });
  const { path, form, details } = await admin.readRequest(authUrl(asked));
  const code = (await admin.navigate(path, form)).searchParams.get('code')!;
  const { client_id, redirect_uri } = asked;
  const redeem = { grant_type: 'authorization_code', code, code_verifier: VERIFIER, redirect_uri };
  const tokens = await post('/token', { client_id, ...redeem, ...exchange });
  const refresh = ({ refresh_token }, more = {}) =>
    post('/token', { client_id, grant_type: 'refresh_token', refresh_token, ...more });
  return { client, details, tokens, refresh };
}

async function witnesses({ access_token }) {
  const params = { name: 'witness', arguments: { dataHash: randomHash() } };
  const headers = { Authorization: `Bearer ${access_token}`, Accept: 'application/json, text/event-stream' };
  const { body } = await admin.json('POST', '/mcp', { jsonrpc: '2.0', id: 1, method: 'tools/call', params }, headers);
  return body.result?.structuredContent?.status === 'finalized';
}

describe('a rotated refresh token', () => {
  test('serves five refreshes at once; a repeat does not stretch its grace, and a later replay ends the grant', async () => {
    const { tokens, refresh, details } = await connect();
    const fresh = await Promise.all(Array.from({ length: 5 }, () => refresh(tokens)));
    expect(await Promise.all(fresh.map(witnesses))).toEqual(Array(5).fill(true));
    clock += 20_000;
    expect(await witnesses(await refresh(tokens))).toBe(true);
    clock += 11_000;
    expect((await refresh(tokens)).error).toBe('invalid_grant');
    expect(await witnesses(fresh[0])).toBe(false);
    expect(await admin.activeKeys()).not.toContain(details.newKey);
  });

  test('lets the client keep any of the new tokens, after which the others are replays', async () => {
    const { tokens, refresh } = await connect();
    const [first, late] = [await refresh(tokens), await refresh(tokens)];
    const spare = await refresh(first);
    clock += 3_600_000;
    const kept = await refresh(late);
    clock += 31_000;
    expect(await witnesses(kept)).toBe(true);
    expect((await refresh(spare)).error).toBe('invalid_grant');
    expect(await witnesses(kept)).toBe(false);
  });
});

describe('the resource', () => {
  test.each(['/mcp/', '', '/'])('as the origin and "%s" is the one audience at every step', async (path) => {
    const resource = `${sandbox.origin}${path}`;
    const { tokens, refresh } = await connect({ params: { resource }, exchange: { resource } });
    expect([await witnesses(tokens), await witnesses(await refresh(tokens, { resource }))]).toEqual([true, true]);
  });

  test('of another server is refused before consent', async () => {
    const client = (await register()).body;
    for (const resource of ['https://other.example/mcp', `${sandbox.origin}/v5`]) {
      const back = await admin.navigate(authUrl(authorization(client, { resource })));
      expect(back.searchParams.get('error')).toBe('invalid_target');
    }
  });
});

describe('scopes', () => {
  test.each([
    ['', [READ, WRITE]],
    ['openid profile email', ['openid', READ, WRITE]],
    [`${WRITE},mcp:tools`, [WRITE]],
  ])('"%s" shows and grants %j', async (scope, granted) => {
    const { details, tokens } = await connect({ params: { scope } });
    expect(details.scopes).toEqual(granted);
    expect(await witnesses(tokens)).toBe(true);
  });

  test('of the resource leave out offline_access, which only the authorization server lists', async () => {
    const scopesAt = async (path: string) => (await admin.json('GET', `/.well-known/${path}`)).body.scopes_supported;
    expect(await scopesAt('oauth-protected-resource/mcp')).toEqual([READ, WRITE]);
    expect(await scopesAt('openid-configuration')).toContain('offline_access');
  });

  test('lose offline_access without prompt=consent, which is why VS Code needs mcp-remote', async () => {
    const { details, tokens } = await connect({ params: { prompt: '' } });
    expect([details.scopes, tokens.refresh_token]).toEqual([[WRITE], undefined]);
  });

  test('that are not ours may be repeated in a refresh', async () => {
    const scope = 'openid profile offline_access';
    const { tokens, refresh } = await connect({ metadata: { scope }, params: { scope } });
    expect(await witnesses(await refresh(tokens, { scope }))).toBe(true);
  });

  test('stay within the witness scopes that were registered, in a pushed request too', async () => {
    const client = (await register({ scope: READ })).body;
    const { request_uri } = await post('/request', authorization(client, { resource: sandbox.origin }));
    const { details } = await admin.readRequest(authUrl({ client_id: client.client_id, request_uri }));
    expect(details.scopes).toEqual([READ]);
    const back = await admin.navigate(authUrl(authorization(client, { scope: WRITE })));
    expect(back.searchParams.get('error')).toBe('invalid_scope');
  });
});

describe('registration', () => {
  test.each([
    [{ scope: `mcp:tools ${WRITE}` }, { scope: WRITE }],
    [
      { grant_types: ['refresh_token', 'client_credentials', 'implicit'], response_types: ['code', 'token'] },
      { grant_types: ['refresh_token', 'authorization_code'], response_types: ['code'] },
    ],
    [{ redirect_uris: ['cursor://app/callback'], application_type: 'web' }, { application_type: 'native' }],
    [{ redirect_uris: ['https://localhost:1/callback'], logo_uri: '', tos_uri: null }, { application_type: 'web' }],
  ])('with %j connects, and stays connected', async (metadata, registered) => {
    const { client, tokens, refresh } = await connect({ metadata });
    expect(client).toMatchObject(registered);
    expect(await witnesses(await refresh(tokens))).toBe(true);
  });

  test('refuses a redirect that runs or reads something, and what is not a registration', async () => {
    for (const uri of ['javascript:void(0)', 'data:text/html,x', 'file:///callback', ' JavaScript:void(0)'])
      for (const application_type of ['web', 'native'])
        expect((await register({ redirect_uris: [uri], application_type })).body.error).toBe('invalid_redirect_uri');
    expect((await admin.json('POST', '/reg', [])).status).toBe(400);
  });

  test('by the address of a metadata document is neither offered nor taken', async () => {
    const discovery = (await admin.json('GET', '/.well-known/openid-configuration')).body;
    expect(discovery).not.toHaveProperty('client_id_metadata_document_supported');
    const client = { client_id: `https://localhost:${sandbox.port}/client.json`, redirect_uris: [CALLBACK] };
    await expect(admin.navigate(authUrl(authorization(client)))).rejects.toThrow(/400[^]*client is invalid/);
  });
});

test.each([
  ['POST', '/mcp'],
  ['POST', '/reg'],
  ['POST', '/token'],
  ['GET', '/.well-known/oauth-protected-resource/mcp'],
  ['GET', '/.well-known/oauth-authorization-server'],
])('%s %s is open to pages on loopback, and to no other', async (method, path) => {
  const asks = { 'Access-Control-Request-Method': method, 'Access-Control-Request-Headers': 'mcp-protocol-version' };
  const both = (Origin: string) =>
    Promise.all([
      admin.fetch(path, { method: 'OPTIONS', headers: { Origin, ...asks } }),
      admin.fetch(path, { method, headers: { Origin } }),
    ]);
  for (const origin of ['http://localhost:6274', 'http://127.0.0.1:6274', 'http://[::1]:6274']) {
    const [preflight, answer] = await both(origin);
    expect([preflight.status, preflight.headers.get('Access-Control-Allow-Headers')]).toEqual([
      204,
      'mcp-protocol-version',
    ]);
    for (const { headers } of [preflight, answer]) expect(headers.get('Access-Control-Allow-Origin')).toBe(origin);
    if (path === '/mcp') expect(answer.headers.get('Access-Control-Expose-Headers')).toBe('WWW-Authenticate');
  }
  for (const origin of ['https://other.example', 'http://localhost.example', 'null'])
    expect((await both(origin)).map(({ status }) => status)).toEqual([403, 403]);
});

test('the v2 client witnesses when pinned to protocol 2026-07-28, and in the protocol before', async () => {
  const app = v2Client(sandbox.origin, CALLBACK);
  const { path, form, details } = await admin.readRequest(await app.requestConsent());
  await app.finishConsent((await admin.navigate(path, form)).searchParams);
  for (const [mode, version] of [
    [{ pin: '2026-07-28' }, '2026-07-28'],
    ['legacy', '2025-11-25'],
  ] as const) {
    const client = await app.connect(mode);
    expect(client.getNegotiatedProtocolVersion()).toBe(version);
    expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(['witness', 'verify']);
    const call = (dataHash: string) => client.callTool({ name: 'witness', arguments: { dataHash } });
    expect((await call(randomHash())).structuredContent).toMatchObject({ signerPublicKey: details.newKey });
    expect(JSON.stringify(await call('abc'))).toContain('must be 64 hex characters');
    await client.close();
  }
});

test('one client approved twice gets two entries, which its name and address tie together and their dates tell apart', async () => {
  const { client } = await connect({ metadata: { client_name: 'Twice' } });
  clock += 5000;
  const { path, form, details } = await admin.readRequest(authUrl(authorization(client)));
  await admin.navigate(path, form);
  const alike = (await admin.sessions()).filter(
    ({ clientName, redirectUri }) => clientName === details.client.name && redirectUri === details.redirectUri,
  );
  expect(alike.map(({ createdAt }) => Date.parse(createdAt))).toEqual([clock - 5000, clock]);
});
