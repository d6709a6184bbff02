import 'fake-indexeddb/auto';
import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { newKeyPair, signText, type KeyPair } from '../../../sandbox/chain/ed25519.ts';
import { finalizeWitness, proposeWitness, signWitness } from '../../../sandbox/chain/witnesses.ts';
import { asPageOf, type Meddler } from '../../../test/support/as-page.ts';
import { startDeviatingServer, type DeviatingServer } from '../../../test/support/deviating-server.ts';
import { changeStatus, editJson, jsonReply, on } from '../../../test/support/deviations/exchange.ts';
import { RELEASED } from '../../../test/support/released-receipt.ts';
import { Admin, randomHash } from '../../../test/support/sandbox.ts';
import { retryOn429 } from '../../api/errors.ts';
import { witnessClient } from '../../api/witness-client.ts';
import { changeStoredAttempt } from '../../history/witness-attempts.ts';
import { forgetWitnessedFiles, readWitnessedFiles, rememberWitnessedFile } from '../../history/witnessed-files.ts';
import { CONCURRENCY } from '../../lib/concurrency.ts';
import { VaultError } from '../../vault/format.ts';
import { limitRequests, retryReads, sendOnce } from '../lookup/retries.ts';
import { changeAttempt, inheritAttempts, newAttempt, readAttempts } from './attempts.ts';
import { findEarlierWitnesses } from './earlier-witnesses.ts';
import { WitnessFailed, WitnessNotConfirmed } from './finalize.ts';
import { groupFiles } from './job-state.ts';
import { WitnessedElsewhere } from './other-witnesser.ts';
import { EarlierAttemptUnclear } from './record-witness.ts';
import { runBatch } from './run-batch.ts';

let sandbox: DeviatingServer;
let admin: Admin;
let page: Awaited<ReturnType<typeof asPageOf>>;
beforeAll(async () => void (sandbox = await startDeviatingServer({ base: '/' })));
afterAll(() => sandbox.close());
beforeEach(async () => {
  sandbox.deviate();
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
  hashesOf(
    sandbox.db.all(
      z.object({ dataHash: z.string() }),
      "SELECT dataHash FROM witnesses WHERE contract = ? AND status = 'finalized'",
      admin.address,
    ),
  );
const hashesOf = (files: { dataHash: string }[]) => files.map(({ dataHash }) => dataHash).sort();
const forgetIdempotencyKeys = () => sandbox.db.run('DELETE FROM idempotentAnswers');

function run(files, { signer = signerOf(admin.signing), cancel = new AbortController().signal, ...options } = {}) {
  const send = retryOn429({ signal: cancel });
  const rememberName = (file) => rememberWitnessedFile(admin.owner.publicKey, file);
  return runBatch(
    { target: page.target, signer, send, signal: cancel, onProgress() {}, rememberName, ...options },
    files,
  );
}

/** Sorts the files as the screen does after they are chosen. */
async function plan(files, send = sendOnce, shouldAsk = (hasUnfinishedAttempt: boolean) => !hasUnfinishedAttempt) {
  const search = { target: page.target, send, signal: new AbortController().signal, onProgress() {}, shouldAsk };
  const earlier = await findEarlierWitnesses(search, hashesOf(files));
  return { ...groupFiles({ job: { files } as never, earlier }), coverage: earlier.coverage };
}

/** Makes a witness as another browser would, which leaves no attempt in this one. */
function witnessElsewhere({ dataHash }: { dataHash: string }) {
  const { publicKey, privateKey } = admin.signing;
  const { intentId, payload } = proposeWitness(sandbox, admin.address, dataHash, publicKey);
  signWitness(sandbox, admin.address, intentId, publicKey, signText(privateKey, payload));
  finalizeWitness(sandbox, admin.address, intentId);
}

const forgetAttempts = (files) =>
  Promise.all(files.map(({ dataHash }) => changeStoredAttempt(admin.address, dataHash, () => undefined)));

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
  test('a witness of this browser’s that the list shows revoked is not called witnessed', async () => {
    const files = someFiles(1);
    await run(files);
    expect((await plan(files)).already).toHaveLength(1);
    page.meddle = async (_url, pass) => {
      const { witnesses } = await (await pass()).json();
      return Response.json({ witnesses: witnesses.map((witness) => ({ ...witness, status: 'revoked' })) });
    };
    expect(await plan(files)).toMatchObject({ already: [], unchecked: files, toWitness: [] });
  });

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
    expect(await plan(files)).toMatchObject({ already: files.slice(0, 2), unchecked: [files[2]], toWitness: [] });
    await run(files);
    expect(recorded()).toEqual(hashesOf(files));
  });

  test.each([3, 30])('among %i files, one that was witnessed elsewhere is set aside', async (length) => {
    const files = someFiles(length);
    await run([files[1]]);
    await changeStoredAttempt(admin.address, files[1].dataHash, () => undefined);
    expect(await plan(files)).toMatchObject({ already: [files[1]], toWitness: files.toSpliced(1, 1), unchecked: [] });
  });

  test('what the first release left in sessionStorage is taken over', async () => {
    Object.assign(sessionStorage, RELEASED.sessionStorage);
    await inheritAttempts();
    const { contract, dataHash, signerPublicKey } = RELEASED.receipt;
    const keys = JSON.parse(Object.values(RELEASED.sessionStorage)[0]);
    expect(await readAttempts(contract, [dataHash])).toEqual(
      new Map([[dataHash, { signer: signerPublicKey, keys, inherited: true }]]),
    );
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
    expect((await run((await plan(files)).toWitness)).witnessed).toHaveLength(4);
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
    expect(result).toMatchObject({ failed: [files[0]] });
    expect(result.stop).toBeUndefined();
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
    await run((await plan(files)).toWitness);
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

describe('a server that does otherwise than we assume', () => {
  test.each([
    'statusSealed',
    'finalizeAnswersPending',
    'idempotencyKeysIgnored',
    'listOldestFirst',
    'listIgnoresHashFilter',
    'listIncludesIntents',
    'listIgnoresSignerFilter',
    'secondFinalizeRefused',
    'publicRouteLacksV5',
    'publicRouteNeedsSignIn',
    'publicTimeDiffers',
    'unknownWitnessIs500',
    'otherSpellings',
    'noDateHeader',
  ] as const)('%s: every file gets one witness, which a new browser finds', async (deviation) => {
    const [older, files] = [someFiles(30), someFiles(3)];
    witnessElsewhere(files[0]);
    older.forEach(witnessElsewhere);
    sandbox.deviate(deviation);
    const { toWitness } = await plan(files);
    expect(await run(toWitness)).toMatchObject({ witnessed: { length: 2 }, failed: [] });
    await forgetAttempts(files);
    expect(await plan(files)).toMatchObject({ already: files, coverage: 'complete' });
    expect(recorded()).toEqual(hashesOf([...older, ...files]));
  });

  test.each([
    ['an unknown status', 'statusUnknown'],
    ['no signature', 'signatureNull'],
    ['an id other than the intent’s', 'idIsNotIntentId'],
  ] as const)(
    'a witness with %s costs one credit, however often and wherever it is tried',
    async (_name, deviation) => {
      const files = someFiles(20);
      sandbox.deviate(deviation);
      expect(await run(files)).toEqual({ witnessed: [], failed: [], stop: expect.any(WitnessNotConfirmed) });
      expect((await run(files)).stop).toBeInstanceOf(WitnessNotConfirmed);

      sandbox.deviate(changeStatus('finalizeWitnessV5', 409, 400), 'secondFinalizeRefused', deviation);
      expect((await run([files[0]])).failed[0].error).toBeInstanceOf(EarlierAttemptUnclear);
      await forgetAttempts(files);
      expect(await plan(files)).toMatchObject({ already: [], unchecked: [files[0]], toWitness: files.slice(1) });
      expect(recorded()).toEqual([files[0].dataHash]);
    },
  );

  test.each(['timesAsSeconds', 'timesWithoutZone', 'signatureInBase64'] as const)(
    '%s costs one credit',
    async (deviation) => {
      const files = someFiles(20);
      sandbox.deviate(deviation);
      expect((await run(files)).stop).toBeInstanceOf(WitnessNotConfirmed);
      expect((await run(files)).stop).toBeInstanceOf(WitnessNotConfirmed);
      await forgetAttempts(files);
      expect(hashesOf((await plan(files)).toWitness)).not.toContain(files[0].dataHash);
      expect(recorded()).toEqual([files[0].dataHash]);
    },
  );

  test.each(['listIgnoresCursor', 'listCursorRenamed'] as const)(
    '%s: a witness on a later page is not missed',
    async (deviation) => {
      const files = someFiles(30);
      files.forEach(witnessElsewhere);
      sandbox.deviate(deviation, 'listIgnoresHashFilter');
      expect(await plan(files)).toMatchObject({ coverage: 'failed', toWitness: [] });
    },
  );

  test.each(['publicRouteLacksV5', 'publicRouteNeedsSignIn', 'unknownWitnessIs500'] as const)(
    '%s: an intent that has expired unfinished does not block its file for ever',
    async (deviation) => {
      const files = someFiles(1);
      at('finalize', drop);
      await run(files);
      page.meddle = undefined;
      sandbox.db.run('DELETE FROM witnesses WHERE contract = ?', admin.address);
      sandbox.deviate(deviation);
      const { witnessed, failed } = await run(files);
      // A fault of the server leaves open what became of the intent, so going on is the admin's decision.
      if (deviation === 'unknownWitnessIs500') expect(failed[0].error).toBeInstanceOf(EarlierAttemptUnclear);
      else expect(witnessed).toHaveLength(1);
      await run(files, { acceptsSecondWitness: true } as object);
      expect(recorded()).toEqual(hashesOf(files));
    },
  );

  test('a list that lacks the batch’s first witness holds the other files back, until it shows it', async () => {
    const files = someFiles(5);
    sandbox.deviate('listLagsBehind');
    const { witnessed, failed } = await run(files);
    expect([hashesOf(witnessed), recorded()]).toEqual([[files[0].dataHash], [files[0].dataHash]]);
    expect(failed.map(({ error }) => error.message)).toEqual(Array(4).fill(expect.stringContaining('behind')));
    expect(await plan(files)).toMatchObject({ already: [files[0]], unchecked: files.slice(1), toWitness: [] });
    sandbox.deviate();
    expect(await plan(files)).toMatchObject({ unchecked: [], toWitness: files.slice(1) });
  });

  test('a list that is only a moment behind is waited for, and then shows what another browser has done', async () => {
    const files = someFiles(5);
    files.slice(1).forEach(witnessElsewhere);
    at('witnesses', () => Response.json({ witnesses: [] }), { times: 2 });
    expect(await run(files)).toMatchObject({ witnessed: [files[0]], stop: expect.any(WitnessedElsewhere) });
    expect(recorded()).toEqual(hashesOf(files));
  });

  test('a refusal that every file gets, such as a 403 for credits, stops the batch early', async () => {
    sandbox.deviate('outOfCreditsIs403');
    expect(await run(someFiles(100))).toMatchObject({
      failed: { length: 12 },
      stop: { message: 'Insufficient credits.' },
    });
  });

  test('an answer of another shape, or a payload that cannot be signed, stops the batch at its first file', async () => {
    let proposals = 0;
    page.meddle = (url, pass) => (url.pathname.endsWith('propose') && proposals++, pass());
    sandbox.deviate(editJson('proposeWitnessV5', ({ intentId }) => ({ id: intentId })));
    expect((await run(someFiles(20))).stop).toMatchObject({ failure: 'malformed' });
    sandbox.deviate('payloadHasMoreMembers');
    const signer = { ...signerOf(admin.signing), sign: () => Promise.reject(new VaultError('refused')) };
    expect((await run(someFiles(20), { signer })).stop).toMatchObject({ kind: 'refused' });
    sandbox.deviate(
      editJson('finalizeWitnessV5', () => ({ ok: true })),
      'listMissing',
      'publicRouteLacksV5',
    );
    expect((await run(someFiles(20))).stop).toBeInstanceOf(WitnessNotConfirmed);
    expect([proposals, recorded().length]).toEqual([3, 1]);
  });

  test('a lost answer and a refused second finalize, with no route to ask, are left to the admin', async () => {
    const files = someFiles(1);
    at('finalize', lose);
    await run(files);
    page.meddle = undefined;
    const refusesAgain = [changeStatus('finalizeWitnessV5', 409, 400), 'secondFinalizeRefused'] as const;
    sandbox.deviate(...refusesAgain, 'idempotencyKeysIgnored', 'listMissing', 'publicRouteLacksV5');
    expect((await run(files)).failed[0].error).toBeInstanceOf(EarlierAttemptUnclear);
    expect(recorded()).toHaveLength(1);
    expect((await run(files, { acceptsSecondWitness: true } as object)).witnessed).toHaveLength(1);
  });

  test('a failed witness stops the batch and is no earlier witness, and an unfinished one is left to the admin', async () => {
    const files = someFiles(8);
    at('finalize', () => Response.json({ ...RELEASED.receipt, status: 'failed' }));
    expect((await run(files)).stop).toBeInstanceOf(WitnessFailed);
    page.meddle = undefined;
    files.slice(0, 2).forEach(witnessElsewhere);
    sandbox.deviate(
      editJson('listWitnesses', ({ witnesses }) => ({
        witnesses: witnesses.map((entry) => ({
          ...entry,
          status: entry.dataHash === files[0].dataHash ? 'failed' : 'pending',
        })),
      })),
    );
    expect(await plan(files)).toMatchObject({ already: [], unchecked: [files[1]], toWitness: files.toSpliced(1, 1) });
  });

  test('a 429 without Retry-After is waited out', async () => {
    const files = someFiles(2);
    at('finalize', refuse(429), { times: 1 });
    expect((await run(files)).witnessed).toHaveLength(2);
    expect(recorded()).toEqual(hashesOf(files));
  });
});

describe('witnesses that were made elsewhere', () => {
  test('a page of the list that answers 502 twice is read again, and a lasting failure leaves the rest unchecked', async () => {
    const files = someFiles(60);
    files.forEach(witnessElsewhere);
    at('witnesses', () => new Response('', { status: 502 }), { after: 1, times: 2 });
    expect(await plan(files, retryReads(sendOnce, new AbortController().signal))).toMatchObject({ already: files });
    at('witnesses', () => new Response('', { status: 502 }), { after: 1 });
    expect(await plan(files)).toMatchObject({ already: { length: 25 }, unchecked: { length: 35 }, toWitness: [] });
  });

  test('a search with a limit sends no more requests than that, and says that it is partial', async () => {
    someFiles(110).forEach(witnessElsewhere);
    let requests = 0;
    at('witnesses', (_url, pass) => (requests++, pass()));
    expect(
      await plan(
        someFiles(30),
        limitRequests(sendOnce, () => 10),
      ),
    ).toMatchObject({
      coverage: 'partial',
      unchecked: [],
    });
    expect(requests).toBe(10);
  });

  test('the attempts of many files are all found', async () => {
    const files = someFiles(2100);
    await Promise.all(
      files.slice(1).map(({ dataHash }) => changeAttempt(admin.address, dataHash, () => newAttempt('key'))),
    );
    expect([...(await readAttempts(admin.address, hashesOf(files))).keys()]).toEqual(hashesOf(files.slice(1)));
  });

  test('a half-finished attempt is not finished where the file has got another witness', async () => {
    const files = someFiles(2);
    at('finalize', drop);
    await run([files[0]]);
    at('finalize', lose);
    await run([files[1]]);
    witnessElsewhere(files[0]);
    expect(await plan(files, sendOnce, () => true)).toMatchObject({ already: [files[0]], toWitness: [files[1]] });
  });

  test.each([[[]], [['listOldestFirst']]] as const)(
    'a batch that another browser is ahead of spends nothing %j',
    async (deviations) => {
      const [older, files] = [someFiles(30), someFiles(40)];
      [...older, ...files.slice(0, 3)].forEach(witnessElsewhere);
      sandbox.deviate(...deviations);
      expect(await run(files)).toEqual({ witnessed: [], failed: [], stop: expect.any(WitnessedElsewhere) });
      expect(recorded()).toHaveLength(33);
    },
  );

  test('a batch goes on watching for another browser after the list was down', async () => {
    const files = someFiles(100);
    let listsAsked = 0;
    const downForAWhile = on('listWitnesses', ({ pass }) => {
      listsAsked++;
      if (listsAsked === 1 || listsAsked > 4) return pass();
      return jsonReply({ message: 'Down' }, 503);
    });
    sandbox.deviate(downForAWhile);
    at('propose', (_url, pass) => (witnessElsewhere(files[99]), pass()), { after: 50, times: 1 });
    expect((await run(files)).stop).toBeInstanceOf(WitnessedElsewhere);
  });

  test('a batch stops when another browser joins in', async () => {
    const files = someFiles(60);
    at('propose', (_url, pass) => (witnessElsewhere(files[59]), pass()), { after: 4, times: 1 });
    const { witnessed, stop } = await run(files);
    expect(stop).toBeInstanceOf(WitnessedElsewhere);
    expect(recorded()).toEqual(hashesOf([...witnessed, files[59]]));
  });
});
