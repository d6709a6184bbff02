import { afterAll, expect, test } from 'vitest';
import { z } from 'zod';
import { BrowserLike } from '../test/support/browser-like.ts';
import { startTestSandbox } from '../test/support/sandbox.ts';
import { isSignedBy } from './chain/ed25519.ts';
import { DAY } from './context.ts';

const sandbox = await startTestSandbox({ blockMs: 60_000 });
afterAll(() => sandbox.close());

test('a sample has five agents, a disconnected one and two months of signed witnesses, even on a slow chain', async () => {
  const admin = new BrowserLike(sandbox.origin);
  await admin.fetch('/sample', { method: 'POST' });
  const account = (await admin.json('GET', '/v1/account')).body;
  expect(account.orgName).toMatch(/sample/);
  expect(account.signingKeys.filter((key) => key.revokedAt)).toHaveLength(1);
  expect((await admin.json('GET', '/v1/oauth/sessions')).body.sessions).toHaveLength(5);

  const select = 'SELECT * FROM witnesses WHERE contract = ? ORDER BY position';
  const witnesses = sandbox.db.all(z.any(), select, account.contract.address);
  expect(witnesses).toHaveLength(300);
  for (const { signerPublicKey, payload, signature, createdAt } of witnesses) {
    expect(isSignedBy(signerPublicKey, payload, signature)).toBe(true);
    const key = account.signingKeys.find(({ publicKey }) => publicKey === signerPublicKey);
    expect(createdAt).toBeGreaterThanOrEqual(Date.parse(key.addedAt));
    expect(createdAt).toBeLessThan(key.revokedAt ? Date.parse(key.revokedAt) : Date.now());
  }
  const times = witnesses.map(({ createdAt }) => createdAt);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(times.at(-1) - times[0]).toBeGreaterThan(55 * DAY);
});

test('someone who is not signed in to a sample is sent to the home page', async () => {
  const answer = await fetch(`${sandbox.origin}/sample/recovery.json`, { redirect: 'manual' });
  expect(answer.headers.get('Location')).toBe('/');
});
