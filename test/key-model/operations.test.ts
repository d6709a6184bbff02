// The dashboard's owner operations against a real sandbox, with a model of which keys should be active.
import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { newKeyPair } from '../../sandbox/chain/ed25519.ts';
import type { Sandbox } from '../../sandbox/server.ts';
import { client } from '../../src/api/client.ts';
import { ApiError } from '../../src/api/errors.ts';
import { accountFor } from '../../src/api/shapes.ts';
import { loadMemory } from '../../src/contract/agent-memory.ts';
import { classifyKeys } from '../../src/contract/key-roles.ts';
import { runOwnerOperation } from '../../src/contract/owner-operations.ts';
import { freshRotation, rotate, unfinishedRotation } from '../../src/contract/rotation.ts';
import { storeSentChange } from '../../src/contract/sent-change.ts';
import { revokeLeftBehind, stopAgents } from '../../src/contract/stop/stop-agents.ts';
import * as waiting from '../../src/lib/wait.ts';
import { newVault } from '../../src/vault/secrets.ts';
import { signOwnerOperations } from '../../src/vault/signing.ts';
import { addVault, APPROVAL, readSigningLog, readVault } from '../../src/vault/storage.ts';
import { Admin, startTestSandbox } from '../support/sandbox.ts';
import { openWith, SEED } from '../support/vectors.ts';

const realFetch = globalThis.fetch;
const noProgress = () => undefined;
let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await startTestSandbox();
});
afterAll(() => sandbox.close());
// This chain is instant, so the pauses between tries would only slow the tests down.
beforeEach(() => {
  vi.spyOn(waiting, 'wait').mockImplementation(() => new Promise((resolve) => setTimeout(resolve, 5, undefined)));
});

type Fault = { atWrite: number; kind: 'lost answer' | 'lost answer, then offline' | 'offline' };

class Browser extends Admin {
  code = '';
  ownerKey = '';
  writes = 0;
  offline = false;
  fault: Fault | null = null;
  beforeWrite = async () => {};

  static async create() {
    const browser = new Browser(sandbox.origin);
    const { record, codes } = await newVault();
    await addVault({ record, notes: {} });
    Object.assign(browser, { code: codes.reveal()[0], ownerKey: record.ownerPublicKey });
    [browser.owner.publicKey, browser.signing.publicKey] = [record.ownerPublicKey, record.signingPublicKey];
    vi.stubGlobal('fetch', (url, init) =>
      String(url).startsWith('/') ? browser.faultyFetch(url, init) : realFetch(url, init),
    );
    return browser.signUp();
  }

  async faultyFetch(url: string, init: RequestInit) {
    const fault = init.method !== 'GET' && ++this.writes === this.fault?.atWrite ? this.fault.kind : null;
    if (init.method !== 'GET') await this.beforeWrite();
    const response = this.offline || fault === 'offline' ? null : await this.fetch(url, init);
    if (fault?.endsWith('offline')) this.offline = true;
    if (!response || fault) throw new TypeError('Failed to fetch');
    return response;
  }

  /** A network failure is an outcome of the step. Any other error is a fault of ours. */
  async under(fault: Fault | null, step: () => Promise<unknown>) {
    Object.assign(this, { fault, writes: 0 });
    await step().catch((error) =>
      expect(error).toSatisfy((thrown) => thrown instanceof ApiError && thrown.failure === 'offline'),
    );
    Object.assign(this, { fault: null, offline: false });
  }

  organisation = () => ({ account: { address: this.address }, ownerPublicKey: this.ownerKey });
  vault = async () => (await readVault(this.ownerKey))!;
  asOwner = async () => ({ unlocked: await openWith((await this.vault()).record, this.code), address: this.address });

  async connect() {
    const { agent, path, details } = await this.receiveRequest();
    const key = details.newKey;
    const {
      signatures: [addOwnerSignature, revokeOwnerSignature],
    } = await signOwnerOperations((await this.asOwner()).unlocked, (await this.account()).contract, {
      operations: [
        { kind: 'add', key },
        { kind: 'revoke', key },
      ],
      purpose: APPROVAL,
    });
    const callback = await this.navigate(path, {
      addOwnerSignature,
      revokeOwnerSignature,
      revokeNonce: String(details.ownerNonce + 2),
    });
    await agent.finishConsent(callback.searchParams.get('code')!);
    return { agent, key };
  }

  async cleanUp() {
    const account = accountFor(await client.getAccount(), 'keyList');
    const { sessions } = await client.oauth.sessions.list();
    const keys = classifyKeys(account.signingKeys, sessions, await loadMemory(this.ownerKey), await this.vault());
    const leftBehind = keys.filter(({ role }) => role === 'left-behind');
    await revokeLeftBehind({ ...this.organisation(), keys: leftBehind }, await this.asOwner(), noProgress);
    const plan = unfinishedRotation(account, await this.vault());
    if (plan) await rotate(await this.asOwner(), plan);
  }
}

test('any run of connects, disconnects, rotations and lost answers ends with exactly the expected keys active', async () => {
  const step = fc.record({
    action: fc.constantFrom(
      'connect',
      'connect',
      'connect',
      'disconnect',
      'disconnect without keys',
      'agent leaves',
      'rotate',
      'stop all',
      'add a colleague',
      'clean up',
    ),
    pick: fc.nat(),
    fault: fc.option(
      fc.record({
        atWrite: fc.integer({ min: 1, max: 2 }),
        kind: fc.constantFrom('lost answer', 'lost answer, then offline', 'offline'),
      }),
      { freq: 2 },
    ),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 14 }), async (steps) => {
      const browser = await Browser.create();
      let connected: Awaited<ReturnType<Browser['connect']>>[] = [];
      const colleagues: string[] = [];

      for (const { action, pick, fault } of steps) {
        const chosen = connected[pick % connected.length];
        if (action === 'connect') connected.push(await browser.connect());
        else if (action === 'rotate')
          await browser.under(fault, async () => rotate(await browser.asOwner(), freshRotation(await browser.vault())));
        else if (action === 'clean up') await browser.under(fault, () => browser.cleanUp());
        else if (action === 'add a colleague') {
          colleagues.push(newKeyPair().publicKey);
          await runOwnerOperation(
            await browser.asOwner(),
            { kind: 'add', key: colleagues.at(-1)! },
            { purpose: 'Test' },
          );
        } else if (chosen) {
          const targets = action === 'stop all' ? connected : [chosen];
          const sessions = async () =>
            (await browser.sessions()).filter(({ signingKey }) => targets.some(({ key }) => key === signingKey));
          const stop = async () =>
            stopAgents(
              { ...browser.organisation(), sessions: await sessions() },
              action === 'disconnect without keys' ? null : await browser.asOwner(),
              noProgress,
            );
          await (action === 'agent leaves' ? chosen.agent.disconnect() : browser.under(fault, stop));
          // An admin whose disconnect failed presses the button again.
          if ((await sessions()).length) await stop();
          connected = connected.filter((entry) => !targets.includes(entry));
        }
      }

      await browser.cleanUp();
      const expected = [
        (await browser.vault()).record.signingPublicKey,
        ...colleagues,
        ...connected.map(({ key }) => key),
      ];
      expect(new Set(await browser.activeKeys())).toEqual(new Set(expected));
    }),
    { seed: SEED, numRuns: 20 },
  );
});

test('after a lost answer the contract is read, and nothing is sent twice', async () => {
  const browser = await Browser.create();
  browser.fault = { atWrite: 1, kind: 'lost answer' };
  const key = newKeyPair().publicKey;
  await runOwnerOperation(await browser.asOwner(), { kind: 'add', key }, { purpose: 'Test' });
  expect([browser.writes, await browser.activeKeys()]).toEqual([1, [browser.signing.publicKey, key]]);
});

test.each([
  [2, 'done', 3],
  [99, 'kept coming first', 4],
])('a nonce that goes stale %i times: %s after %i signatures', async (times, outcome, signatures) => {
  const browser = await Browser.create();
  browser.beforeWrite = async () => {
    if (browser.writes <= times)
      sandbox.db.run('UPDATE contracts SET ownerNonce = ownerNonce + 1 WHERE address = ?', browser.address);
  };
  const key = newKeyPair().publicKey;
  const result = runOwnerOperation(await browser.asOwner(), { kind: 'add', key }, { purpose: 'Test' });
  expect(await result.then(() => 'done', String)).toContain(outcome);
  const messages = (await readSigningLog(browser.ownerKey)).map(({ message }) => JSON.parse(message));
  expect(messages).toEqual(
    Array.from({ length: signatures }, (_, index) => ({
      op: 1,
      contract: browser.address,
      nonce: index + 1,
      newKey: key,
    })),
  );
});

test('a bulk revoke leaves the key of a connected agent alone', async () => {
  const browser = await Browser.create();
  const { key } = await browser.connect();
  await expect(
    revokeLeftBehind({ ...browser.organisation(), keys: [{ publicKey: key }] }, await browser.asOwner(), noProgress),
  ).rejects.toThrow('still in use');
  expect(await browser.activeKeys()).toContain(key);
});

test('another try after a request that never arrived sends the same signature', async () => {
  const browser = await Browser.create();
  const key = newKeyPair().publicKey;
  const add = async () => runOwnerOperation(await browser.asOwner(), { kind: 'add', key }, { purpose: 'Test' });
  await browser.under({ atWrite: 1, kind: 'offline' }, add);
  await add();
  expect([(await readSigningLog(browser.ownerKey)).length, await browser.activeKeys()]).toEqual([
    1,
    [browser.signing.publicKey, key],
  ]);
});

test('an approval whose post never arrived holds up nothing', async () => {
  const browser = await Browser.create();
  const key = newKeyPair().publicKey;
  await storeSentChange(browser.ownerKey, {
    address: browser.address,
    nonce: 1,
    at: Date.now() - 6000,
    kind: 'add',
    key: newKeyPair().publicKey,
    unconfirmed: true,
  });
  await runOwnerOperation(await browser.asOwner(), { kind: 'add', key }, { purpose: 'Test' });
  expect(await browser.activeKeys()).toEqual([browser.signing.publicKey, key]);
});
