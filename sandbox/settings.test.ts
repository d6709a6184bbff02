import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { settingsFrom } from '../cli/serve.ts';
import { routes } from '../src/api/routes.ts';
import { BrowserLike } from '../test/support/browser-like.ts';
import { Admin, randomHash, scratchFolder, startTestSandbox } from '../test/support/sandbox.ts';
import { newKeyPair } from './chain/ed25519.ts';
import { Agent } from './mcp/agent.ts';
import type { Sandbox } from './server.ts';

describe('the settings', () => {
  afterEach(() => vi.unstubAllEnvs());

  test('come from a flag, then from the environment', () => {
    vi.stubEnv('SANDBOX_PROFILE', '').stubEnv('SANDBOX_BLOCK_MS', '');
    expect(settingsFrom({})).toMatchObject({ profile: 'full', blockMs: 0 });
    vi.stubEnv('SANDBOX_PROFILE', 'published').stubEnv('SANDBOX_BLOCK_MS', '1500');
    expect(settingsFrom({})).toMatchObject({ profile: 'published', blockMs: 1500 });
    expect(settingsFrom({ profile: 'full', 'block-ms': '0' })).toMatchObject({ profile: 'full', blockMs: 0 });
  });

  test('name a bad value', () => {
    expect(() => settingsFrom({ profile: 'publshed' })).toThrow('must be full or published, and not "publshed"');
    for (const value of ['-1', '1.5', '2s', '', '1e3', '9'.repeat(20)])
      expect(() => settingsFrom({ 'block-ms': value })).toThrow(`milliseconds from 0 to 86400000, and not "${value}"`);
  });
});

describe('the published profile', () => {
  let sandbox: Sandbox;
  beforeAll(async () => void (sandbox = await startTestSandbox({ profile: 'published' })));
  afterAll(() => sandbox.close());

  test('lacks exactly the paths that the route table does not mark as published', async () => {
    const nobody = new BrowserLike(sandbox.origin);
    for (const route of Object.values(routes)) {
      if (route === routes.getAccount || route === routes.getConsentRequest) continue;
      const path = route.path.replace(/\{\w+\}/g, 'x');
      const body = await (await nobody.fetch(path, { method: route.method })).text();
      const missing = { statusCode: 404, error: 'Not Found', message: `Cannot ${route.method} ${path}` };
      // Of getWitness the path is published, and only which witnesses it serves is assumed.
      const published = route.source[0] === 'P' || route === routes.getWitness;
      expect(body === JSON.stringify(missing), `${path}: ${body}`).toBe(!published);
    }
  });

  test('says little of the account, sets no guess, and names itself', async () => {
    const admin = await new Admin(sandbox.origin).signUp();
    expect(Object.keys(await admin.account())).toEqual(['signingKeys']);
    expect((await admin.json('GET', '/dashboard/config.json')).body).toEqual({
      chainApiUrl: sandbox.origin,
      oauthClientId: 'witnium-dashboard',
      mcpUrl: `${sandbox.origin}/mcp`,
      mailboxUrl: '/#mailbox',
    });
    expect(await (await admin.fetch('/')).text()).toMatch(/<strong>published<\/strong>[^]*Export version 1 file/);
  });

  test('answers a request for the consent JSON with its own page, where a name stays text', async () => {
    const admin = await new Admin(sandbox.origin).signUp();
    const agent = new Agent({ origin: sandbox.origin, name: '<b>Helper', redirectUri: 'app.test:/callback' });
    const interaction = (await admin.fetch(await agent.requestConsent())).headers.get('Location');
    const page = await admin.fetch(`${interaction}/sign-keys`, { headers: { Accept: 'application/json' } });
    expect(page.headers.get('Content-Type')).toContain('text/html');
    expect(await page.text()).toMatch(/&lt;b&gt;Helper[^]*Sign and continue/);
    expect((await admin.fetch('/interaction/over/sign-keys')).status).toBe(410);
  });
});

describe('a slow chain', () => {
  const BLOCK = 90_000;
  const dataFolder = scratchFolder();
  let clock = Date.parse('2031-01-01T00:00:00Z');
  let sandbox: Sandbox;
  beforeAll(async () => void (sandbox = await startTestSandbox({ dataFolder, now: () => clock })));
  afterAll(() => sandbox.close());

  async function slowAdmin() {
    sandbox.chain.blockMs = 0;
    const admin = await new Admin(sandbox.origin).signUp();
    sandbox.chain.blockMs = BLOCK;
    return admin;
  }
  const at = (admin: Admin, ownerNonce: number, operation: Parameters<Admin['operate']>[0]) =>
    admin.operate(operation, { ownerNonce, ownerSignature: admin.sign(ownerNonce, operation) });

  test('accepts at once, holds the nonce, judges by what waits, and shows it all in order', async () => {
    const admin = await slowAdmin();
    const add = { kind: 'add', key: newKeyPair().publicKey } as const;
    const before = await admin.account();
    expect((await admin.operate(add)).status).toBe(200);
    expect((await admin.operate({ kind: 'pause' })).status).toBe(409);
    expect((await at(admin, 2, add)).status).toBe(400);
    sandbox.chain.blockMs = 0;
    expect((await at(admin, 2, { kind: 'pause' })).status).toBe(200);
    expect((await at(admin, 3, { kind: 'pause' })).status).toBe(400);
    clock += BLOCK - 1;
    expect(await admin.account()).toEqual(before);
    clock += 1;
    expect((await admin.account()).contract).toMatchObject({ ownerNonce: 2, paused: true });
    expect(await admin.activeKeys()).toContain(add.key);
  });

  test("delays an agent's key, the next request's nonce, a pause and the stored revoke", async () => {
    const admin = await slowAdmin();
    const agent = await admin.connectAgent();
    await expect(agent.witness(randomHash())).rejects.toThrow('waiting for the chain');
    const second = await admin.receiveRequest();
    expect(second.details).toMatchObject({ ownerNonce: 0, expiresAt: new Date(clock + 900_000).toISOString() });
    expect((await admin.navigate(second.path, second.form)).search).toBe('?error=stale');
    clock += BLOCK;
    expect((await admin.json('GET', second.path)).body.ownerNonce).toBe(1);
    await agent.witness(randomHash());
    await agent.disconnect();
    expect(await admin.activeKeys()).toContain(agent.key);
    clock += BLOCK;
    expect(await admin.activeKeys()).not.toContain(agent.key);

    const last = await admin.connectAgent();
    clock += BLOCK;
    await admin.operate({ kind: 'pause' });
    await last.witness(randomHash());
    clock += BLOCK;
    await expect(last.witness(randomHash())).rejects.toThrow('paused');
  });

  test('answers createOrg a block later, dated by its own clock', async () => {
    sandbox.chain.blockMs = BLOCK;
    const admin = new Admin(sandbox.origin);
    const answer = admin.createOrg();
    await expect.poll(async () => (await admin.fetch('/')).text(), { interval: 5 }).toContain(admin.email);
    expect(admin.address).toBe('');
    clock += BLOCK;
    expect((await answer).headers.get('Date')).toBe(new Date(clock).toUTCString());
    expect((await admin.fetch('/dashboard/config.json')).headers.get('Date')).toBe(new Date(clock).toUTCString());
  });

  test('keeps what waits over a restart', async () => {
    const admin = await slowAdmin();
    await admin.operate({ kind: 'revoke', key: admin.signing.publicKey });
    await sandbox.close();
    sandbox = await startTestSandbox({ dataFolder, now: () => clock });
    admin.origin = sandbox.origin;
    expect(await admin.activeKeys()).toHaveLength(1);
    expect((await admin.operate({ kind: 'pause' })).status).toBe(409);
    clock += BLOCK;
    expect(await admin.activeKeys()).toEqual([]);
  });
});
