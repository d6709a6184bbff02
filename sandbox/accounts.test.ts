import { TOTP } from 'otpauth';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { Admin, mailedToken, PASSWORD, startTestSandbox } from '../test/support/sandbox.ts';
import type { Sandbox } from './server.ts';

let sandbox: Sandbox;
let clock = Date.now();
beforeAll(async () => {
  sandbox = await startTestSandbox({ now: () => clock });
});
afterAll(() => sandbox.close());

const newAdmin = () => new Admin(sandbox.origin);

describe('signup and sign-in', () => {
  test('refuses a short password, equal keys and a taken email', async () => {
    const admin = newAdmin();
    expect((await admin.createOrg({ adminPassword: 'short' })).body.message).toContain('adminPassword');
    expect((await admin.createOrg({ initialSigningPublicKey: admin.owner.publicKey })).status).toBe(400);
    expect((await admin.createOrg()).status).toBe(200);
    expect((await admin.createOrg({ adminEmail: admin.email.toUpperCase() })).status).toBe(409);
  });

  test('verify is a single-use GET that gates login', async () => {
    const admin = newAdmin();
    await admin.createOrg();
    const path = `/v1/auth/verify?token=${mailedToken(sandbox, admin.email)}`;
    expect((await admin.login()).status).toBe(403);
    expect((await admin.json('POST', path)).status).toBe(404);
    expect((await admin.json('GET', path)).status).toBe(200);
    expect((await admin.json('GET', path)).status).toBe(410);
    expect((await admin.login()).headers.get('Set-Cookie')).toMatch(/^wac_session=.*HttpOnly/);
  });

  test('stores the password as argon2id', async () => {
    const admin = await newAdmin().signUp();
    const row = sandbox.db.get(z.looseObject({}), 'SELECT passwordHash FROM users WHERE email = ?', admin.email);
    expect(row?.passwordHash).toMatch(/^\$argon2id\$/);
  });

  test('a password is the same with composed and combining accents', async () => {
    const admin = newAdmin();
    const { body } = await admin.createOrg({ adminPassword: 'cre\u0300me brûle\u0301e ５５５' });
    await admin.json('GET', `/v1/auth/verify?token=${body.emailVerifyToken}`);
    expect((await admin.login('crème bru\u0302lée 555')).status).toBe(200);
    expect((await admin.login('creme brulee 555')).status).toBe(401);
    await admin.json('POST', '/v1/auth/forgot-password', { email: admin.email });
    const reset = { token: mailedToken(sandbox, admin.email), password: 'ﬁne man\u0303ana to you' };
    await admin.json('POST', '/v1/auth/reset-password', reset);
    expect((await admin.login('fine mañana to you')).status).toBe(200);
  });

  test.each([
    ['admin@xn--strae-oqa.example', 200],
    ['admin@xn--e1afmkfd.xn--p1ai', 200],
    ['admin@bücher.example', 400],
    ['jörg@example.com', 400],
    ['admin@example.xn--', 400],
  ])('signing up as %s answers %i', async (email, status) => {
    const admin = Object.assign(newAdmin(), { email });
    expect((await admin.createOrg()).status).toBe(status);
    expect((await admin.json('POST', '/v1/auth/magic/request', { email })).status).toBe(status);
  });

  test('logout ends the session on the server', async () => {
    const admin = await newAdmin().signUp();
    const cookies = new Map(admin.cookies);
    await admin.json('POST', '/v1/auth/logout');
    admin.cookies = cookies;
    expect((await admin.json('GET', '/v1/account')).status).toBe(401);
  });

  test('a write from another origin is refused', async () => {
    const admin = await newAdmin().signUp();
    expect((await admin.json('POST', '/v1/auth/logout', {}, { Origin: 'http://localhost:1' })).status).toBe(403);
  });

  test.each(['magic/request', 'forgot-password'])('%s answers alike for an unknown address', async (path) => {
    const admin = await newAdmin().signUp();
    const known = await admin.json('POST', `/v1/auth/${path}`, { email: admin.email });
    const unknown = await admin.json('POST', `/v1/auth/${path}`, { email: 'nobody@example.com' });
    expect([unknown.status, unknown.body]).toEqual([known.status, known.body]);
  });

  test('a sign-in link expires', async () => {
    const admin = await newAdmin().signUp();
    await admin.json('POST', '/v1/auth/magic/request', { email: admin.email });
    clock += 16 * 60_000;
    const token = mailedToken(sandbox, admin.email);
    expect((await admin.json('POST', '/v1/auth/magic/consume', { token })).status).toBe(410);
  });

  test('the pre-launch reset frees the email', async () => {
    const admin = await newAdmin().signUp();
    expect((await admin.json('DELETE', '/v1/account')).body.deleted).toBe(true);
    expect((await admin.createOrg()).status).toBe(200);
  });
});

describe('two-step', () => {
  async function enrolled() {
    const admin = await newAdmin().signUp();
    const { secret } = (await admin.json('POST', '/v1/account/mfa/totp/enroll')).body;
    const codeAt = (steps: number) => new TOTP({ secret }).generate({ timestamp: clock + steps * 30_000 });
    const { recoveryCodes } = (await admin.json('POST', '/v1/account/mfa/totp/confirm', { code: codeAt(0) })).body;
    async function signIn(code: string) {
      const { mfaToken } = (await admin.login()).body;
      return admin.json('POST', '/v1/auth/login/mfa', { mfaToken, code });
    }
    return { admin, codeAt, recoveryCodes, signIn };
  }

  test('allows one step of drift and takes each code once', async () => {
    const { codeAt, signIn } = await enrolled();
    const statuses = [];
    for (const steps of [0, 1, 1, -1, 2, -2]) statuses.push((await signIn(codeAt(steps))).status);
    expect(statuses).toEqual([401, 200, 401, 200, 401, 401]);
  });

  test('takes each backup code once, and none of an older set', async () => {
    const { admin, recoveryCodes, signIn } = await enrolled();
    expect(recoveryCodes).toHaveLength(10);
    expect((await signIn(recoveryCodes[0].toUpperCase())).status).toBe(200);
    expect((await signIn(recoveryCodes[0])).status).toBe(401);
    await admin.json('POST', '/v1/account/mfa/recovery-codes/regenerate');
    expect((await signIn(recoveryCodes[1])).status).toBe(401);
  });

  test('limits attempts across sign-ins, and says how long to wait', async () => {
    const { codeAt, signIn } = await enrolled();
    for (let tries = 0; tries < 5; tries++) await signIn('not-a-code');
    const blocked = await signIn(codeAt(1));
    expect([blocked.status, blocked.headers.get('Retry-After')]).toEqual([429, '300']);
    clock += 300_000;
    expect((await signIn(codeAt(0))).status).toBe(200);
  });

  test('neither a reset nor a sign-in link bypasses it', async () => {
    const { admin } = await enrolled();
    await admin.json('POST', '/v1/auth/forgot-password', { email: admin.email });
    const reset = { token: mailedToken(sandbox, admin.email), password: `new ${PASSWORD}` };
    await admin.json('POST', '/v1/auth/reset-password', reset);
    expect((await admin.login(reset.password)).body.mfaRequired).toBe(true);
    await admin.json('POST', '/v1/auth/magic/request', { email: admin.email });
    const magic = await admin.json('POST', '/v1/auth/magic/consume', { token: mailedToken(sandbox, admin.email) });
    expect(magic.body.mfaRequired).toBe(true);
    expect((await admin.json('GET', '/v1/account')).status).toBe(401);
  });
});
