import type { Page } from '@playwright/test';
import { waitingOperations } from '../sandbox/chain/blocks.ts';
import { newKeyPair } from '../sandbox/chain/ed25519.ts';
import type { Sandbox } from '../sandbox/server.ts';
import { randomHash } from '../test/support/sandbox.ts';
import { expect, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import * as steps from './support/steps.ts';
import { dumpStored } from './support/storage.ts';

const { alertOf, button, row, unlockWith } = steps;
const signed = async (page: Page) =>
  (await dumpStored(page)).signatures.map(({ message }) => JSON.parse(message)).map(({ op, nonce }) => [op, nonce]);
const waiting = (page: Page) => page.getByText('Witnium is confirming');

async function addKey(page: Page, code: string, name: string) {
  await button(page, 'Add a key').click();
  await page.getByLabel('Public key').fill(newKeyPair().publicKey);
  await page.getByLabel('Key name').fill(name);
  await button(page, 'Add key').click();
  await unlockWith(page, code);
}

/** From now on a change shows only when the test calls `showChanges`. */
const holdChain = (sandbox: Sandbox) => void (sandbox.chain.blockMs = 3_600_000);
const showChanges = (sandbox: Sandbox) => sandbox.db.run('UPDATE waitingOperations SET dueAt = ?', Date.now());

test.afterEach(({ sandbox }) => void (sandbox.chain.blockMs = 0));

test('a change that takes 88 seconds is waited for across a reload, signed once, and not overtaken', async ({
  page,
  org,
}) => {
  // The sandbox takes it at once, and the account goes on showing the old state for as long as this test likes.
  let frozen = await org.account();
  await page.route('**/v1/account', (route) => (frozen ? route.fulfill({ json: frozen }) : route.continue()));
  await page.clock.install();
  await page.goto('keys');
  await addKey(page, org.code, 'Slow');
  await expect(waiting(page)).toBeVisible();
  const sentAt = await page.evaluate(() => Date.now());
  await page.reload();
  await inspect(page, 'keys-waiting', 'Witnium is confirming this');
  await addKey(page, org.code, 'Next');
  await expect(page.getByText('Working…')).toBeVisible();
  await page.clock.setSystemTime(sentAt + 88_000);
  await page.waitForResponse('**/v1/account');
  await expect(alertOf(page)).toHaveCount(0);
  expect(await signed(page)).toEqual([[1, 1]]);

  frozen = undefined;
  await expect(row(page, 'Next')).toBeVisible();
  await expect(row(page, 'Slow')).toBeVisible();
  await expect(waiting(page)).toBeHidden();
  expect(await signed(page)).toEqual([
    [1, 1],
    [1, 2],
  ]);
});

test('on a slow chain two approvals, a disconnect and a change behind somebody else’s all finish', async ({
  page,
  org,
  sandbox,
  errors,
}) => {
  errors.allow(/status of 409/);
  holdChain(sandbox);
  await org.approveAgent(page, 'First');
  const second = await org.openRequest(page, { name: 'Second' });
  await steps.approveWithCode(page, org.code);
  await expect(waiting(page)).toBeVisible();
  showChanges(sandbox);
  await steps.finishAtAgent(page, second);

  await page.goto('agents');
  await expect(waiting(page)).toBeVisible();
  await button(row(page, 'Second'), 'Disconnect').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('Waiting to see whether a new key')).toBeVisible();
  showChanges(sandbox);
  await expect(page.getByText('Its key is revoked.')).toBeVisible();
  // Only the two approvals were signed. The revoke that came with the second one removed its key.
  expect(await signed(page)).toEqual([
    [1, 1],
    [2, 2],
    [1, 2],
    [2, 3],
  ]);

  await page.goto('keys');
  await org.operate({ kind: 'add', key: newKeyPair().publicKey });
  sandbox.chain.blockMs = 0;
  await addKey(page, org.code, 'Behind');
  await expect(page.getByText('Another change seems')).toBeVisible();
  showChanges(sandbox);
  await expect(row(page, 'Behind')).toBeVisible();
  expect(await org.activeKeys()).toHaveLength(4);
});

test('a key from another browser is waited for and revoked, although the disconnect fails', async ({
  page,
  org,
  sandbox,
  errors,
}) => {
  errors.allow(/status of 503/);
  holdChain(sandbox);
  const agent = await org.connectAgent({ name: 'Elsewhere' });
  await page.route('**/v1/oauth/sessions/*', (route) => route.fulfill({ status: 503, json: { message: 'Down' } }));
  await page.goto('agents');
  await button(page, 'Emergency stop').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('Waiting to see whether a new key')).toBeVisible();
  await expect(alertOf(page)).toHaveCount(0);
  sandbox.chain.blockMs = 0;
  showChanges(sandbox);
  await expect(alertOf(page)).toContainText(
    /not complete.*this browser knows is revoked.*still lists 1 connection.*Elsewhere/,
  );
  await expect(agent.witness(randomHash())).rejects.toThrow();
  expect(await org.activeKeys()).toEqual([org.signing.publicKey]);
});

test('with an approval in a second tab, the revoke that is announced is the one that was sent', async ({
  page,
  context,
  org,
  sandbox,
}) => {
  const first = await org.approveAgent(page, 'First');
  await page.goto('agents');
  await button(row(page, 'First'), 'Disconnect').click();
  holdChain(sandbox);
  const tab = await context.newPage();
  await org.approveAgent(tab, 'Second');
  await tab.close();
  await unlockWith(page, org.code);
  await expect(page.getByText('Being added: Agent “Second”')).toBeVisible();
  showChanges(sandbox);

  await expect(page.getByText('Being revoked: Agent')).toBeVisible();
  expect(waitingOperations(sandbox, org.address)).toMatchObject([{ kind: 'revoke', key: first.key }]);
  showChanges(sandbox);
  await expect(page.getByText('Its key is revoked.')).toBeVisible();
  expect(await org.activeKeys()).toHaveLength(2);
});

test('a stop cancels an approval that waits in another tab', async ({ page, context, org, sandbox }) => {
  holdChain(sandbox);
  await org.approveAgent(page, 'First');
  const tab = await context.newPage();
  await org.openRequest(tab, { name: 'Waiting' });
  await steps.approveWithCode(tab, org.code);
  await expect(waiting(tab)).toBeVisible();

  await page.goto('agents');
  await button(page, 'Emergency stop').click();
  await button(page, 'Disconnect without revoking keys').click();
  await expect(page.getByText('1 agent is disconnected')).toBeVisible();
  showChanges(sandbox);
  await expect(alertOf(tab)).toContainText('An emergency stop in this browser cancelled this approval');
  expect(await org.sessions()).toEqual([]);
});
