import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Admin, randomHash, scratchFolder, startTestSandbox } from '../test/support/sandbox.ts';
import vectors from '../test/vectors/expected.json';
import { ownerMessage } from './chain/contract.ts';
import { isSignedBy, newKeyPair } from './chain/ed25519.ts';
import type { Sandbox } from './server.ts';

let sandbox: Sandbox;
let skew = 0;
beforeAll(async () => {
  sandbox = await startTestSandbox({ now: () => Date.now() + skew });
});
afterAll(() => sandbox.close());

const signedUp = () => new Admin(sandbox.origin).signUp();

describe('the contract', () => {
  test('builds the messages of the vectors', () => {
    const { contractAddress, newKey: key, addMessage, revokeMessage } = vectors.consent;
    expect(ownerMessage(contractAddress, 8, { kind: 'add', key })).toBe(addMessage);
    expect(ownerMessage(contractAddress, 9, { kind: 'revoke', key })).toBe(revokeMessage);
  });

  test("takes only the next nonce, with the owner's signature over that very operation", async () => {
    const [admin, stranger] = [await signedUp(), await signedUp()];
    const add = { kind: 'add', key: newKeyPair().publicKey } as const;
    const wrong = [
      { ownerNonce: 2, ownerSignature: admin.sign(2, add) },
      { ownerSignature: stranger.sign(1, add) },
      { ownerSignature: admin.sign(1, { ...add, kind: 'revoke' }) },
    ];
    const statuses = [];
    for (const proof of wrong) statuses.push((await admin.operate(add, proof)).status);
    expect(statuses).toEqual([409, 400, 400]);
    expect((await admin.operate(add)).status).toBe(200);
    expect((await admin.operate(add)).status).toBe(400);
    expect((await admin.account()).contract.ownerNonce).toBe(1);
  });
});

describe('an agent', () => {
  test('witnesses with the key that was granted, and refreshes its token', async () => {
    const agent = await (await signedUp()).connectAgent();
    const dataHash = randomHash();
    agent.tokens!.access_token = 'expired';
    const witness = await agent.witness(dataHash);
    expect(isSignedBy(agent.key, witness.payload, witness.signature)).toBe(true);
    expect(await agent.call('verify', dataHash)).toMatchObject({ witnessed: true });
  });

  test('is held to its scopes, to a pause and to a revoke', async () => {
    const admin = await signedUp();
    const reader = await admin.connectAgent({ scope: 'witnesses:read' });
    await expect(reader.witness(randomHash())).rejects.toThrow('witnesses:write');
    expect(reader.tokens?.refresh_token).toBeUndefined();
    const agent = await admin.connectAgent();
    await admin.operate({ kind: 'pause' });
    await expect(agent.witness(randomHash())).rejects.toThrow('paused');
    await admin.operate({ kind: 'unpause' });
    await admin.operate({ kind: 'revoke', key: agent.key });
    await expect(agent.witness(randomHash())).rejects.toThrow('not active');
  });

  test('gets nothing when the revoke signature is bad', async () => {
    const admin = await signedUp();
    const { path, form } = await admin.receiveRequest();
    const back = await admin.navigate(path, { ...form, revokeOwnerSignature: form.addOwnerSignature });
    expect(back.search).toBe('?error=refused');
    expect(await admin.activeKeys()).toEqual([admin.signing.publicKey]);
  });

  test('gets one grant from a doubled post, and then the request is over', async () => {
    const admin = await signedUp();
    const { path, form, details } = await admin.receiveRequest();
    expect((await admin.json('GET', path)).body.newKey).toBe(details.newKey);
    const post = () => admin.fetch(path, { method: 'POST', body: new URLSearchParams(form) });
    expect((await Promise.all([post(), post()])).map(({ status }) => status)).toEqual([303, 303]);
    expect(await admin.sessions()).toHaveLength(1);
    expect((await admin.json('GET', path)).status).toBe(410);
  });

  test('is walled off from other organisations, and from the dashboard API', async () => {
    const [admin, stranger] = [await signedUp(), await signedUp()];
    const [agent, theirs] = [await admin.connectAgent(), await stranger.connectAgent()];
    const { dataHash } = await agent.witness(randomHash());
    const [{ id }] = await admin.sessions();
    expect(await theirs.call('verify', dataHash)).toMatchObject({ witnessed: false });
    expect((await stranger.json('DELETE', `/v1/oauth/sessions/${id}`)).status).toBe(404);
    const bearer = { Authorization: `Bearer ${agent.tokens?.access_token}` };
    expect((await admin.json('GET', `/v5/contracts/${admin.address}/witnesses`, undefined, bearer)).status).toBe(401);
  });

  test('without offline_access lapses after an hour', async () => {
    const admin = await signedUp();
    await admin.connectAgent({ scope: 'witnesses:write' });
    skew = 61 * 60_000;
    const sessions = await admin.sessions();
    skew = 0;
    expect(sessions).toEqual([]);
  });
});

describe('the stored revoke', () => {
  test('fires when nothing came between', async () => {
    const admin = await signedUp();
    await (await admin.connectAgent()).disconnect();
    expect(await admin.activeKeys()).toEqual([admin.signing.publicKey]);
  });

  test('goes stale: without the dashboard, disconnected agents leave their keys active', async () => {
    const admin = await signedUp();
    const agents = [await admin.connectAgent(), await admin.connectAgent(), await admin.connectAgent()];
    for (const { id } of await admin.sessions()) await admin.json('DELETE', `/v1/oauth/sessions/${id}`);
    for (const agent of agents) await expect(agent.witness(randomHash())).rejects.toThrow();
    expect(await admin.activeKeys()).toEqual([admin.signing.publicKey, agents[0].key, agents[1].key]);
  });
});

test('sessions, grants and pending requests survive a restart', async () => {
  const dataFolder = scratchFolder();
  const first = await startTestSandbox({ dataFolder });
  const admin = await new Admin(first.origin).signUp();
  const agent = await admin.connectAgent();
  const pending = await admin.receiveRequest();
  await first.close();

  const second = await startTestSandbox({ port: first.port, dataFolder });
  await expect.poll(() => admin.sessions()).toHaveLength(1);
  agent.tokens!.access_token = 'expired';
  expect((await agent.witness(randomHash())).signerPublicKey).toBe(agent.key);
  expect((await admin.navigate(pending.path, pending.form)).searchParams.has('code')).toBe(true);
  await second.close();
});
