// Agents and Keys against servers that break our assumptions. Each case is judged by the sandbox's own state.
import { createPrivateKey, randomUUID } from 'node:crypto';
import { cleanup, screen, within } from '@testing-library/react';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { isActiveKey, readContract } from '../../sandbox/chain/contract.ts';
import { newKeyPair, type KeyPair } from '../../sandbox/chain/ed25519.ts';
import { connect, liveConnections, offeredKey } from '../../sandbox/oauth/connections.ts';
import { startDeviatingServer, type DeviatingServer, type DeviationName } from '../../test/support/deviating-server.ts';
import { editJson, on, refuse, type Deviation } from '../../test/support/deviations/exchange.ts';
import { alertWith, fill, press, renderScreen, storeVault } from '../../test/support/render.tsx';
import { Admin } from '../../test/support/sandbox.ts';
import { queryClient } from '../lib/query-client.ts';
import * as waiting from '../lib/wait.ts';
import { importVersion1 } from '../vault/secrets.ts';
import { rememberAgentKeys } from '../vault/storage.ts';

// Each pause returns soon and moves the clock on tenfold, so that waiting 95 seconds for the chain is quick.
beforeEach(() => {
  vi.spyOn(waiting, 'wait').mockImplementation(async (milliseconds) => {
    await new Promise((resolve) => setTimeout(resolve, 20));
    vi.setSystemTime(Date.now() + 10 * milliseconds);
    return undefined;
  });
});

let server: DeviatingServer;
const setUrl = (url: string) => (window as unknown as { happyDOM: { setURL(url: string): void } }).happyDOM.setURL(url);
beforeAll(async () => {
  server = await startDeviatingServer({ base: '/', now: () => Date.now() });
  setUrl(server.origin);
});
afterEach(() => void vi.useRealTimers());
afterAll(async () => {
  setUrl('http://localhost:3000');
  await server.close();
});

const pageText = () => document.body.textContent;
const seedOf = ({ privateKey }: KeyPair) =>
  Buffer.from(createPrivateKey(privateKey).export({ format: 'jwk' }).d!, 'base64url').toString('hex');

/** An organisation with its keys in this browser, and two agents. Only the second one's stored revoke still works. */
async function setUp() {
  server.deviate();
  const admin = await new Admin(server.origin).signUp();
  const { userId, orgId } = await admin.account();
  const { record, codes } = await importVersion1({
    version: 1,
    type: 'witnium-recovery',
    created: new Date().toISOString(),
    record: {
      email: admin.email,
      orgId,
      userId,
      contractAddress: admin.address,
      contractVersion: '5.0.0',
      ownerPublicKey: admin.owner.publicKey,
      ownerPrivateKey: seedOf(admin.owner),
      signingPublicKey: admin.signing.publicKey,
      signingPrivateKey: seedOf(admin.signing),
    },
  });
  await storeVault(record);

  function connectAgent(clientName: string) {
    const id = randomUUID();
    const key = offeredKey(server, id).publicKey;
    const nonce = readContract(server, admin.address).ownerNonce;
    const approval = {
      grantId: id,
      interaction: id,
      userId,
      contract: admin.address,
      clientName,
      redirectUri: '',
      scopes: '',
    };
    connect(server, approval, {
      addOwnerSignature: admin.sign(nonce + 1, { kind: 'add', key }),
      revokeOwnerSignature: admin.sign(nonce + 2, { kind: 'revoke', key }),
      revokeNonce: nonce + 2,
    });
    server.db.run("INSERT INTO oauth VALUES ('RefreshToken', ?, '{}', ?, ?)", id, id, Date.now() + 86_400_000);
    return key;
  }
  const keys = [connectAgent('First'), connectAgent('Second')];

  return {
    admin,
    keys,
    /** How many agents are connected, and how many of their keys are active. */
    truth: () => [
      liveConnections(server, userId).length,
      keys.filter((key) => isActiveKey(server, admin.address, key)).length,
    ],
    async unlock() {
      await fill('Vault code', codes.reveal()[0]);
      await press('Unlock');
    },
  };
}

async function openSettled(path: string) {
  renderScreen(path);
  await screen.findByRole('heading', { level: 1, name: /Agents|Keys/ });
  await expect.poll(() => queryClient.isFetching(), { timeout: 10_000 }).toBe(0);
}

async function expectKeysReachable() {
  cleanup();
  renderScreen('/backup');
  await screen.findByText('Download recovery file');
}

const editKeys = (edit: (key) => object) =>
  editJson('getAccount', (account) => ({ ...account, signingKeys: account.signingKeys.map(edit) }));

/** The list keeps every session that it has ever held. */
function listKeepsEndedSessions(): Deviation {
  const seen = new Map();
  return editJson('listSessions', ({ sessions }) => {
    for (const session of sessions) seen.set(session.id, session);
    return { sessions: [...seen.values()] };
  });
}

const DONE = /2 agents are disconnected, and can record nothing more\. Their keys are revoked\./;
const LIST_UNREAD = /Could not check which agents are connected.*key that this browser knows is revoked/;
const STILL_LISTED = /not complete.*this browser knows is revoked.*still lists 2 connections.*First.*Second/;
const ONE_KEY_LEFT = /2 agents are disconnected.*1 key is still listed.*First/;
const CONTRACT_UNREAD = /2 agents are disconnected.*Could not check which keys are revoked/;

test.each<[string, DeviationName | Deviation | undefined, RegExp, number[]]>([
  ['disconnectKeepsKey', undefined, DONE, [0, 0]],
  ['activeAsTimeZero', undefined, DONE, [0, 0]],
  ['staleNonceIs400', undefined, DONE, [0, 0]],
  ['timesAsSeconds', undefined, DONE, [0, 0]],
  ['timesWithoutZone', undefined, DONE, [0, 0]],
  ['noDateHeader', undefined, DONE, [0, 0]],
  ['revokedKeysUnlisted', undefined, /2 agents are disconnected.*Their keys are no longer active/, [0, 0]],
  ['revokedAt is never given', editKeys(({ publicKey }) => ({ publicKey })), /2 keys are still listed/, [0, 0]],
  ['changesNeverShow', undefined, ONE_KEY_LEFT, [0, 1]],
  ['keyBodyRenamed', undefined, ONE_KEY_LEFT, [0, 1]],
  ['accountNonceIsNext', undefined, ONE_KEY_LEFT, [0, 1]],
  ['requestNonceIsCurrent', undefined, ONE_KEY_LEFT, [0, 1]],
  ['disconnectMissing', undefined, STILL_LISTED, [2, 0]],
  ['disconnectIgnored', undefined, STILL_LISTED, [2, 0]],
  ['the list keeps ended sessions', listKeepsEndedSessions(), STILL_LISTED, [0, 0]],
  ['sessionKeyRenamed', undefined, /No agent with a key is connected.*did not include 2 apps/, [2, 0]],
  ['sessionsAsBareList', undefined, LIST_UNREAD, [2, 0]],
  ['sessionsNeedBearer', undefined, LIST_UNREAD, [2, 0]],
  ['sessionsPaged', undefined, LIST_UNREAD, [2, 0]],
  ['the sessions routes are down', on(['listSessions', 'revokeSession'], refuse(503, 'Down')), LIST_UNREAD, [2, 0]],
  ['accountMissing', undefined, CONTRACT_UNREAD, [0, 1]],
  ['accountWrapped', undefined, CONTRACT_UNREAD, [0, 1]],
  ['revokedAsFlag', undefined, CONTRACT_UNREAD, [0, 1]],
])('an emergency stop says what is true where %s', async (name, deviation, words, truth) => {
  const org = await setUp();
  await rememberAgentKeys(org.admin.owner.publicKey, { [org.keys[0]]: 'First', [org.keys[1]]: 'Second' });
  server.deviate(deviation ?? (name as DeviationName));
  await openSettled('/agents');
  await press('Emergency stop');
  await (words === CONTRACT_UNREAD ? press('Disconnect now') : org.unlock());
  await expect.poll(pageText, { timeout: 20_000 }).toMatch(words);
  expect(org.truth()).toEqual(truth);
  if (truth[1] > 0) expect(pageText()).not.toMatch(/(Its key is|Their keys are|this browser knows is) revoked/);
  await expectKeysReachable();
});

test('with the list down, active keys that this browser does not know are named, and left alone', async () => {
  const org = await setUp();
  server.deviate(on('listSessions', refuse(503, 'Down')));
  await openSettled('/agents');
  await press('Emergency stop');
  await org.unlock();
  const { textContent } = await alertWith('Could not check which agents are connected');
  expect(textContent).toMatch(
    new RegExp(`2 other keys can still sign.*${org.keys[0].slice(0, 8)}.*${org.keys[1].slice(0, 8)}`),
  );
  expect(textContent).not.toContain('revoked');
  expect(org.truth()).toEqual([2, 2]);
});

test('where sessions do not name their keys, a listed agent’s key is not called left behind', async () => {
  const org = await setUp();
  await rememberAgentKeys(org.admin.owner.publicKey, { [org.keys[0]]: 'First', [org.keys[1]]: 'Gone' });
  server.deviate('sessionKeyRenamed');
  await openSettled('/agents');
  await screen.findByText(/1 key left behind/);
});

test('a stop waits as long as Retry-After says, and then ends every agent’s access', async () => {
  await setUp();
  let limitedUntil: number | undefined;
  const limitForAWhile = on('revokeSession', ({ pass }) => {
    // The clock of these tests runs ten times as fast during a pause.
    limitedUntil ??= Date.now() + 150_000;
    if (Date.now() >= limitedUntil) return pass();
    const reply = refuse(429, 'Slow down')();
    return { ...reply, headers: { ...reply.headers, 'retry-after': '15' } };
  });
  server.deviate(limitForAWhile);
  await openSettled('/agents');
  await press('Emergency stop');
  await press('Disconnect without revoking keys');
  await expect.poll(pageText, { timeout: 20_000 }).toContain('2 agents are disconnected');
});

async function revokeOnKeysScreen(org: Awaited<ReturnType<typeof setUp>>) {
  await openSettled('/keys');
  within((await screen.findByText('Agent “First”')).closest('tr')!)
    .getByRole('button', { name: 'Revoke' })
    .click();
  await org.unlock();
}

test('where revoked keys leave the list, Keys does not say that the contract shows one revoked', async () => {
  const org = await setUp();
  server.deviate('revokedKeysUnlisted');
  await revokeOnKeysScreen(org);
  await screen.findByText(/The key is no longer listed/);
  expect(org.truth()).toEqual([2, 1]);
});

test('where a stale nonce gets 400, the operation is signed again', async () => {
  const org = await setUp();
  let isFirst = true;
  const takeNonceOnce = on('revokeSigningKey', ({ pass }) => {
    if (isFirst) server.db.run('UPDATE contracts SET ownerNonce = ownerNonce + 1 WHERE address = ?', org.admin.address);
    isFirst = false;
    return pass();
  });
  server.deviate('staleNonceIs400', takeNonceOnce);
  await revokeOnKeysScreen(org);
  await screen.findByText(/The key is revoked/);
  expect(org.truth()).toEqual([2, 1]);
});

test('where no key has revokedAt, a key is called listed and not active', async () => {
  const org = await setUp();
  server.deviate(editKeys(({ publicKey }) => ({ publicKey })));
  await openSettled('/keys');
  await press('Add a key');
  await fill('Public key', newKeyPair().publicKey);
  await press('Add key');
  await org.unlock();
  expect((await screen.findByText(/^Key \w{8}…/)).closest('tr')!.textContent).toMatch(/Listed/);
});

test('where the server’s pause numbers differ, the contract is not said to be paused', async () => {
  const org = await setUp();
  server.deviate('otherPauseOps');
  await openSettled('/keys');
  await press('Pause recording');
  await org.unlock();
  await alertWith('signature is not the owner');
  expect(pageText()).not.toContain('Recording is paused');
});
