import 'fake-indexeddb/auto';
import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { newKeyPair, signText, type KeyPair } from '../../../../sandbox/chain/ed25519.ts';
import { listWitnesses } from '../../../../sandbox/chain/witnesses.ts';
import type { Sandbox } from '../../../../sandbox/server.ts';
import { asPageOf, type Meddler } from '../../../../test/support/as-page.ts';
import { RELEASED } from '../../../../test/support/released-receipt.ts';
import { Admin, randomHash, startTestSandbox } from '../../../../test/support/sandbox.ts';
import { witnessClient } from '../../../api/witness-client.ts';
import { changeStoredAttempt } from '../../../history/witness-attempts.ts';
import { forgetWitnessedFiles, readWitnessedFiles } from '../../../history/witnessed-files.ts';
import { CONCURRENCY } from '../../../shared/concurrency.ts';
import { VaultError } from '../../../vault/format.ts';
import { retryOn429 } from '../server/rate-limit.ts';
import { sendOnce } from '../server/rate-limit.ts';
import { inheritAttempts, readAttempts } from './attempts.ts';
import { sortOut, withoutWitnessed } from './plan.ts';
import { runBatch } from './run-batch.ts';

let sandbox: Sandbox;
let admin: Admin;
let page: Awaited<ReturnType<typeof asPageOf>>;
beforeAll(async () => void (sandbox = await startTestSandbox({ base: '/' })));
afterAll(() => sandbox.close());
beforeEach(async () => {
  admin = await new Admin(sandbox.origin).signUp();
  page = await asPageOf(admin);
});

const someFiles = (length: number) =>
  Array.from({ length }, (_, index) => ({ name: `${index}.txt`, size: 1, dataHash: randomHash() }));
const signerOf = ({ publicKey, privateKey }: KeyPair) => ({
  publicKey,
  sign: async (payload: string) => signText(privateKey, payload),
});
const recorded = () =>
  listWitnesses(sandbox, admin.address, {})
    .witnesses.map(({ dataHash }) => dataHash)
    .sort();
const hashesOf = (files: { dataHash: string }[]) => files.map(({ dataHash }) => dataHash).sort();
const forgetIdempotencyKeys = () => sandbox.db.run('DELETE FROM idempotentAnswers');

function run(
  files,
  { signer = signerOf(admin.signing), cancel = new AbortController().signal, onProgress = () => {} } = {},
) {
  const send = retryOn429(cancel, () => undefined);
  return runBatch(
    { target: page.target, signer, send, cancel, onProgress, ownerPublicKey: admin.owner.publicKey },
    files,
  );
}

function plan(files) {
  const sorted = sortOut(
    files.map(({ name }) => name),
    files,
  );
  return withoutWitnessed(sorted, { target: page.target, send: sendOnce, onProgress: () => undefined });
}

function at(step: string, meddle: Meddler, { after = 0, times = Infinity } = {}) {
  let seen = 0;
  page.meddle = (url, pass, init) =>
    url.pathname.endsWith(step) && ++seen > after && seen <= after + times ? meddle(url, pass, init) : pass();
}
const lose: Meddler = (_url, pass) => pass().then(() => Promise.reject(new TypeError('Failed to fetch')));
const drop: Meddler = () => Promise.reject(new TypeError('Failed to fetch'));
const refuse =
  (status: number, headers = {}) =>
  () =>
    Response.json({ message: 'Refused' }, { status, headers });

async function rotate() {
  const next = newKeyPair();
  await admin.operate({ kind: 'add', key: next.publicKey });
  await admin.operate({ kind: 'revoke', key: admin.signing.publicKey });
  admin.signing = next;
}

describe('never two witnesses for one file', () => {
  test('a lost finalize answer, a gateway’s 404, and a retry', async () => {
    const files = someFiles(1);
    at('finalize', lose);
    expect((await run(files)).failed).toHaveLength(1);
    page.meddle = () => new Response('Not Found', { status: 404 });
    expect((await run(files)).failed[0].error.message).toContain('could not be reached');
    page.meddle = undefined;
    expect((await run(files)).witnessed).toHaveLength(1);
    expect(recorded()).toEqual(hashesOf(files));
  });

  test.each(['propose', 'sign', 'finalize'])('%s is cut off, and then the key is rotated', async (step) => {
    const files = someFiles(2);
    at(step, lose);
    await run([files[0]]);
    at(step, drop);
    await run([files[1]]);
    page.meddle = undefined;
    await rotate();
    forgetIdempotencyKeys();
    expect((await run(files)).witnessed).toHaveLength(2);
    expect(recorded()).toEqual(hashesOf(files));
  });

  test('a refused finalize is believed only once Witnium shows that there is no witness', async () => {
    const files = someFiles(1);
    at('finalize', lose);
    await run(files);
    page.meddle = (url) => (url.pathname.endsWith('finalize') ? refuse(410)() : new Response('', { status: 502 }));
    expect((await run(files)).failed).toHaveLength(1);
    // Without a list, the public route answers.
    page.meddle = (url, pass) => (/finalize$|witnesses$/.test(url.pathname) ? refuse(404)() : pass());
    expect((await run(files)).witnessed).toHaveLength(1);
    expect(recorded()).toEqual(hashesOf(files));
  });

  test('an intent that has expired unfinished is replaced', async () => {
    const files = someFiles(1);
    at('finalize', drop);
    await run(files);
    page.meddle = undefined;
    sandbox.db.run('DELETE FROM witnesses WHERE contract = ?', admin.address);
    expect((await run(files)).witnessed).toHaveLength(1);
    expect(recorded()).toEqual(hashesOf(files));
  });

  test('two tabs at once, even with different keys', async () => {
    const [files, other] = [someFiles(8), newKeyPair()];
    await admin.operate({ kind: 'add', key: other.publicKey });
    const results = await Promise.all([run(files), run(files, { signer: signerOf(other) }), run(files)]);
    expect(results.map(({ witnessed }) => witnessed.length)).toEqual([8, 8, 8]);
    expect(recorded()).toEqual(hashesOf(files));
  });

  test('finished files stay finished when names are forgotten and the list is down', async () => {
    const files = someFiles(3);
    await run(files.slice(0, 2));
    expect(hashesOf(await readWitnessedFiles(admin.owner.publicKey))).toEqual(hashesOf(files.slice(0, 2)));
    await forgetWitnessedFiles(admin.owner.publicKey);
    expect(await readWitnessedFiles(admin.owner.publicKey)).toEqual([]);
    at('witnesses', drop);
    expect(await plan(files)).toMatchObject({ already: files.slice(0, 2), todo: [files[2]], unsure: true });
    await run(files);
    expect(recorded()).toEqual(hashesOf(files));
  });

  test.each([3, 30])('among %i files, one that was witnessed elsewhere is set aside', async (length) => {
    const files = someFiles(length);
    await run([files[1]]);
    await changeStoredAttempt(admin.address, files[1].dataHash, () => undefined);
    expect(await plan(files)).toMatchObject({ already: [files[1]], todo: files.toSpliced(1, 1), unsure: false });
  });

  test('what the first release left in sessionStorage is taken over', async () => {
    Object.assign(sessionStorage, RELEASED.sessionStorage);
    await inheritAttempts();
    const { contract, dataHash, signerPublicKey } = RELEASED.receipt;
    const keys = JSON.parse(Object.values(RELEASED.sessionStorage)[0]);
    expect(await readAttempts(contract, [dataHash])).toEqual([{ signer: signerPublicKey, keys, inherited: true }]);
    expect(Object.keys(sessionStorage)).toEqual([]);
  });

  test.each([false, true])('and is finished from any step, with no list to ask (key rotated: %s)', async (rotated) => {
    const files = someFiles(4);
    const { publicKey: signerPublicKey, privateKey } = admin.signing;
    for (const [stepsTaken, { dataHash }] of files.entries()) {
      const keys = { propose: randomUUID(), sign: randomUUID(), finalize: randomUUID() };
      sessionStorage.setItem(`witnium.witness:${admin.address}:${signerPublicKey}:${dataHash}`, JSON.stringify(keys));
      if (stepsTaken < 1) continue;
      const { intentId, payload } = await witnessClient.proposeWitnessV5(
        page.target,
        { dataHash, signerPublicKey },
        keys.propose,
      );
      const signing = { signerPublicKey, signature: signText(privateKey, payload) };
      if (stepsTaken > 1) await witnessClient.signWitnessV5(page.target, intentId, signing, keys.sign);
      if (stepsTaken > 2) await witnessClient.finalizeWitnessV5(page.target, intentId, keys.finalize);
    }
    if (rotated) await rotate();
    at('witnesses', refuse(404));
    expect((await run((await plan(files)).todo)).witnessed).toHaveLength(4);
    expect(recorded()).toEqual(hashesOf(files));
  });

  test('nothing is finalized that could not be noted first', async () => {
    at('sign', (_url, pass) => {
      vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
        throw new DOMException('Full', 'QuotaExceededError');
      });
      return pass();
    });
    expect((await run(someFiles(1))).stop).toMatchObject({ kind: 'not-saved' });
    expect(recorded()).toEqual([]);
  });
});

describe('a batch', () => {
  test('goes on after one failure, and waits as long as a 429 says', async () => {
    const files = someFiles(8);
    const times: number[] = [];
    page.meddle = (url, pass, { body }) => {
      if (JSON.stringify(body)?.includes(files[0].dataHash)) return refuse(500)();
      if (!url.pathname.endsWith('finalize')) return pass();
      return times.push(Date.now()) === 1 ? refuse(429, { 'Retry-After': '1' })() : pass();
    };
    const result = await run(files);
    expect(result).toMatchObject({ failed: [files[0]], stop: undefined });
    expect(recorded()).toEqual(hashesOf(files.slice(1)));
    expect(times).toHaveLength(8);
    expect(times.at(-1)! - times[0]).toBeGreaterThanOrEqual(1000);
  });

  test.each(['propose', 'finalize'])('stops at a 402 from %s, and finishes later', async (step) => {
    const files = someFiles(20);
    at(step, refuse(402), { after: 3 });
    expect(await run(files)).toMatchObject({ witnessed: { length: 3 }, failed: [], stop: { status: 402 } });
    page.meddle = undefined;
    await run(files);
    expect(recorded()).toEqual(hashesOf(files));
  });

  test('stops when the unlock expires, and finishes after another', async () => {
    const [files, real] = [someFiles(12), signerOf(admin.signing)];
    let left = 4;
    const sign = (payload: string) =>
      left-- > 0 ? real.sign(payload) : Promise.reject(new VaultError('unlock-expired'));
    const result = await run(files, { signer: { ...real, sign } });
    expect(result).toMatchObject({ witnessed: { length: 4 }, stop: { kind: 'unlock-expired' } });
    await run((await plan(files)).todo);
    expect(recorded()).toEqual(hashesOf(files));
  });

  test('stops when the connection is gone or the contract paused, without trying every file', async () => {
    at('propose', drop);
    const { failed, stop } = await run(someFiles(100));
    expect(stop).toMatchObject({ failure: 'offline' });
    expect(failed.length).toBeLessThan(12 + CONCURRENCY);
    page.meddle = undefined;
    await admin.operate({ kind: 'pause' });
    expect(await run(someFiles(100))).toMatchObject({
      failed: [],
      stop: { message: expect.stringContaining('paused') },
    });
  });

  test('can be cancelled, even in the middle of a long wait', async () => {
    const cancel = new AbortController();
    at('propose', () => {
      setTimeout(() => cancel.abort(), 20);
      return refuse(429, { 'Retry-After': '3600' })();
    });
    expect(await run(someFiles(10), { cancel: cancel.signal })).toEqual({ witnessed: [], failed: [] });
  });
});
