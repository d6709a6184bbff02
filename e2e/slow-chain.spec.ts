import type { Page } from '@playwright/test';
import { newKeyPair } from '../sandbox/chain/ed25519.ts';
import { expect, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import * as steps from './support/steps.ts';
import { dumpStored } from './support/storage.ts';

const { alertOf, button, row, unlockWith } = steps;
const signed = async (page: Page) =>
  (await dumpStored(page)).signatures.map(({ message }) => JSON.parse(message)).map(({ op, nonce }) => [op, nonce]);
const waiting = (page: Page) => page.getByText('Waiting for the chain');

async function addKey(page: Page, code: string, name: string) {
  await page.getByLabel('Public key').fill(newKeyPair().publicKey);
  await page.getByLabel('Key name').fill(name);
  await button(page, 'Add key').click();
  await unlockWith(page, code);
}

test.afterEach(({ sandbox }) => void (sandbox.chain.blockMs = 0));

test('a change that takes 88 seconds is waited for across a reload, signed once, and not overtaken', async ({
  page,
  org,
  sandbox,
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
  await inspect(page, 'keys-waiting', 'Waiting for the chain');
  await addKey(page, org.code, 'Next');
  await expect(page.getByText('Working…')).toBeVisible();
  await page.clock.setSystemTime(sentAt + 88_000);
  await page.waitForResponse('**/v1/account');
  await expect(alertOf(page)).toHaveCount(0);
  expect(await signed(page)).toEqual([[1, 1]]);

  sandbox.chain.blockMs = 1000;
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
  sandbox.chain.blockMs = 3000;
  await org.approveAgent(page, 'First');
  await org.approveAgent(page, 'Second');
  await page.goto('agents');
  await expect(waiting(page)).toBeVisible();
  await button(row(page, 'Second'), 'Disconnect').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('The contract shows its key revoked.')).toBeVisible({ timeout: 20_000 });
  // The revoke that was signed with the approval did it.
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
  await expect(row(page, 'Behind')).toBeVisible();
  expect(await org.activeKeys()).toHaveLength(4);
});
