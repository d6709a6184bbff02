import { cleanup, screen, within } from '@testing-library/react';
import { IDBObjectStore } from 'fake-indexeddb';
import { openDB } from 'idb';
import { afterEach, expect, test, vi } from 'vitest';
import { serveAgents } from '../../../test/support/agents-server.ts';
import {
  ADDRESS,
  alertWith,
  answerLeaveQuestion,
  CODE,
  fill,
  press,
  RECORD,
  refusal,
  renderScreen,
  storeVault,
} from '../../../test/support/render.tsx';
import { nameKey } from '../../history/key-names.ts';
import { unlockOrMend } from '../../recovery/unlock-or-mend.ts';
import { readCode } from '../../vault/secrets.ts';
import { signOwnerOperations } from '../../vault/signing.ts';
import { APPROVAL } from '../../vault/storage.ts';

const OWNER = RECORD.ownerPublicKey;
const pageText = () => document.body.textContent;
const expectPage = (words: RegExp) => expect.poll(pageText, { timeout: 15_000 }).toMatch(words);

async function clearStore(name: string) {
  const database = await openDB('witnium-dashboard');
  await database.clear(name);
  database.close();
}

afterEach(async () => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  await clearStore('signatures');
});

async function unlock() {
  await fill('Vault code', CODE);
  await press(/^Unlock/);
}

async function openAgents() {
  await storeVault();
  // A stop would wait for the key of an earlier test's agent, which its screen may store just after that test has ended.
  await clearStore('agentKeys');
  renderScreen('/agents');
  await screen.findByRole('table');
}

test('with a full disk, a stop and a pause are signed all the same, and say that they are not in the log', async () => {
  const server = serveAgents('Helper');
  await openAgents();
  for (const method of ['add', 'put'] as const) {
    vi.spyOn(IDBObjectStore.prototype, method).mockImplementation(() => {
      throw new DOMException('The disk is full.', 'QuotaExceededError');
    });
  }
  await press('Emergency stop');
  await unlock();
  await expectPage(/Its key is revoked.*not in the signing log/);
  expect(server.activeKeys()).toEqual([RECORD.signingPublicKey]);

  await press('Pause recording');
  await unlock();
  await expectPage(/Recording is paused\.What you signed is not in the signing log/);
  await screen.findByRole('button', { name: 'Resume recording' });
});

test('while agents cannot be disconnected a pause is offered, and works before the stop has ended', async () => {
  const server = serveAgents('Helper');
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  const answers = [refusal(503), () => released.then(refusal(503))];
  server.answers['DELETE /v1/oauth/sessions/Helper'] = () => (answers.shift() ?? refusal(503))();
  await openAgents();
  await press('Emergency stop');
  await unlock();
  const advice = (await screen.findByText(/Witnium is not disconnecting agents/)).parentElement!.parentElement!;
  within(advice).getByRole('button', { name: 'Pause recording' }).click();
  await unlock();
  await expect.poll(() => server.contract.paused, { timeout: 15_000 }).toBe(true);
  expect(pageText()).not.toContain('The stop is not complete');
  release();
  await expectPage(/The stop is not complete/);
});

test('following a link during a pause asks first, so that its failure is seen', async () => {
  const server = serveAgents('Helper');
  let refuse: (() => void) | undefined;
  server.answers['POST /v1/contracts/pause'] = () => new Promise<void>((done) => (refuse = done)).then(refusal(403));
  const question = answerLeaveQuestion('stay');
  await openAgents();
  await press('Pause recording');
  await unlock();
  await expect.poll(() => refuse, { timeout: 15_000 }).toBeDefined();
  await press('Activity', 'link');
  expect(question).toHaveBeenCalledOnce();
  refuse?.();
  await alertWith('trying again does only what remains');
});

test('a stop that outlasts its unlock asks for another, and then finishes', async () => {
  const server = serveAgents('First', 'Second');
  server.answers['POST /v1/keys/revoke'] = ({ keyToRevoke }) => {
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 16 * 60_000, shouldAdvanceTime: true });
    return server.revoke(keyToRevoke);
  };
  await openAgents();
  await press('Emergency stop');
  await unlock();
  await screen.findByText(/Your keys locked again before this was finished/);
  expect(server.activeKeys()).toHaveLength(2);
  await unlock();
  await expectPage(/Their keys are revoked/);
  expect(server.activeKeys()).toEqual([RECORD.signingPublicKey]);
});

test('a label changes nothing that a stop covers, and a labelled key that it leaves is named', async () => {
  const server = serveAgents('Connected', 'Gone unseen');
  server.connected.delete([...server.connected][1]);
  await nameKey(OWNER, server.keys[0], 'The organisation’s own key');
  await nameKey(OWNER, server.keys[1], 'Build server');
  await openAgents();
  await press('Emergency stop');
  await unlock();
  await expectPage(/Its key is revoked.*1 other key can still sign.*Build server/);
  expect(server.activeKeys()).toEqual([RECORD.signingPublicKey, server.keys[1]]);
});

test('the agents that a stop could not disconnect are named as in the table', async () => {
  const server = serveAgents('Helper', 'Work laptop');
  await nameKey(OWNER, server.keys[0], 'Work laptop');
  for (const id of ['Helper', 'Work%20laptop']) server.answers[`DELETE /v1/oauth/sessions/${id}`] = refusal(403);
  await openAgents();
  await press('Emergency stop');
  await unlock();
  const names = within(await alertWith('The stop is not complete')).getAllByRole('listitem');
  expect(names.map(({ textContent }) => textContent)).toEqual(['Work laptop', 'Agent “Work laptop”']);
});

async function disconnectWithAStoredRevoke() {
  const server = serveAgents('Helper');
  const [key] = server.keys;
  const operations = [{ kind: 'add', key } as const, { kind: 'revoke', key } as const];
  const approval = { operations, purpose: APPROVAL, agent: 'Helper' };
  await signOwnerOperations(
    await unlockOrMend(RECORD, await readCode(CODE)),
    { address: ADDRESS, ownerNonce: 0 },
    approval,
  );
  server.contract.ownerNonce = 1;
  await openAgents();
  await press('Disconnect');
  await press('Disconnect without revoking its key');
  await expectPage(/can record nothing more.*Its key is still listed/);
  expect(document.querySelector('[role=alert]')).toBeNull();
  return { showRevoke: () => server.revoke(key) };
}

test('the result follows a stored revoke until it shows', async () => {
  const { showRevoke } = await disconnectWithAStoredRevoke();
  showRevoke();
  await expectPage(/Its key is now revoked/);
});

test('another screen does not call a key left behind while its stored revoke is on its way', async () => {
  const { showRevoke } = await disconnectWithAStoredRevoke();
  cleanup();
  renderScreen('/keys');
  await expectPage(/Helper/);
  expect(pageText()).not.toMatch(/left behind/i);
  showRevoke();
  await expectPage(/Revoked/);
});
