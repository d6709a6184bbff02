import { spawnSync } from 'node:child_process';
import type { Page } from '@playwright/test';
import { newKeyPair } from '../sandbox/chain/ed25519.ts';
import { inspect } from './support/inspect.ts';
import { expect, NO_ANSWER, test } from './support/fixtures.ts';
import * as steps from './support/steps.ts';
import { dumpStored, storedVaults } from './support/storage.ts';

const { alertOf, button, row, unlockWith } = steps;
const storedSigningKey = async (page: Page) => (await storedVaults(page))[0].signingPublicKey;

async function paste(page: Page, key: string) {
  await page.getByLabel('Public key').fill(key);
  await button(page, 'Add key').click();
}

test('a pasted key is checked, shown in full, logged before it is sent, added and revoked', async ({ page, org }) => {
  await page.goto('keys');
  await button(page, 'Add a key').click();
  for (const [key, reason] of [
    ['abc', 'not a public key'],
    [`01${'00'.repeat(31)}`, 'not a usable public key'],
    [org.owner.publicKey.toUpperCase(), 'owner key'],
    [org.signing.publicKey, 'already known'],
  ]) {
    await paste(page, key);
    await expect(alertOf(page)).toContainText(reason);
  }
  const { publicKey } = newKeyPair();
  let loggedFirst = false;
  await page.route('**/v1/keys', async (route) => {
    loggedFirst = (await dumpStored(page)).signatures[0].signature === route.request().postDataJSON().ownerSignature;
    await route.continue();
  });
  await paste(page, ` 0x${publicKey.toUpperCase()} `);
  await expect(page.getByRole('dialog')).toContainText(publicKey);
  await unlockWith(page, org.code);
  await button(row(page, publicKey.slice(0, 8)), 'Revoke').click();
  expect([loggedFirst, await org.activeKeys()]).toEqual([true, [org.signing.publicKey, publicKey]]);
  await unlockWith(page, org.code);
  await expect(row(page, publicKey.slice(0, 8))).toContainText('Revoked');
});

test('pause and unpause use the configured numbers; without them pausing is not offered', async ({ page, org }) => {
  await page.goto('keys');
  for (const [label, paused] of [
    ['Pause recording', true],
    ['Resume recording', false],
  ] as const) {
    await button(page, label).click();
    await unlockWith(page, org.code);
    await expect.poll(async () => (await org.account()).contract.paused).toBe(paused);
  }
  await expect(page.getByText('Recording has resumed.')).toBeVisible();
  await page.route('**/config.json', (route) => route.fulfill({ json: {} }));
  await page.reload({ waitUntil: 'networkidle' });
  await expect(button(page, 'Revoke')).toBeVisible();
  await expect(button(page, 'Pause recording')).toHaveCount(0);
});

test('rotation replaces the signing key and asks for a new backup; the old file is noticed and can be finished', async ({
  page,
  org,
  otherBrowser,
}) => {
  await page.goto('keys');
  await button(page, 'Rotate this browser’s key').click();
  await expect(page.getByRole('dialog')).toContainText('Other browsers may use the same key');
  await unlockWith(page, org.code);
  await expect(page.getByText('signing key is active')).toBeVisible();
  await expect(page.getByText('Your recovery file is out of date')).toBeVisible();
  const rotated = await storedSigningKey(page);
  expect(await org.activeKeys()).toEqual([rotated]);

  await org.signInto(otherBrowser);
  const elsewhere = await otherBrowser.newPage();
  await elsewhere.goto('restore');
  await steps.restore(elsewhere, org.file, org.code);
  await button(elsewhere, 'Continue').click();
  await expect(elsewhere.getByText('give this browser a key of its own')).toBeVisible();
  await button(elsewhere, 'Make a new signing key').click();
  await unlockWith(elsewhere, org.code);
  await expect(elsewhere.getByText('signing key is active')).toBeVisible();
  expect(await org.activeKeys()).toEqual([rotated, await storedSigningKey(elsewhere)]);
});

for (const [path, finish] of [
  ['/v1/keys', 'Register signing key'],
  ['/v1/keys/revoke', 'Finish rotation'],
]) {
  test(`a rotation cut off at ${path} is noticed and finished`, async ({ page, org, errors }) => {
    errors.allow(NO_ANSWER);
    await page.route(`**${path}`, (route) => route.abort(), { times: 1 });
    await page.goto('keys');
    await button(page, 'Rotate this browser’s key').click();
    await Promise.all([page.waitForEvent('requestfailed'), unlockWith(page, org.code)]);
    await page.goto('./');
    await button(page, finish).click();
    await unlockWith(page, org.code);
    await expect(page.getByText('signing key is active')).toBeVisible();
    expect(await org.activeKeys()).toEqual([await storedSigningKey(page)]);
  });
}

test('owner operations run one at a time across tabs', async ({ page, context, org }) => {
  const tabs = [page, await context.newPage()];
  const nonces: number[] = [];
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await context.route('**/v1/keys', async (route) => {
    nonces.push(route.request().postDataJSON().ownerNonce);
    await released;
    await route.continue();
  });
  for (const tab of tabs) {
    await tab.goto('keys');
    await button(tab, 'Add a key').click();
    await paste(tab, newKeyPair().publicKey);
  }
  for (const tab of tabs) await unlockWith(tab, org.code);
  // The first request is held until the other tab is seen queueing for the lock, so the two always overlap.
  await expect.poll(() => page.evaluate(async () => (await navigator.locks.query()).pending?.length)).toBe(1);
  await expect.poll(() => nonces).toEqual([1]);
  release();
  for (const tab of tabs) await expect(row(tab, 'Active')).toHaveCount(3);
  expect(nonces).toEqual([1, 2]);
});

test('the signing log is shown, exported, and checked with the owner public key alone', async ({ page, org }) => {
  await org.approveAgent(page, '=HYPERLINK("x"),1');
  await page.goto('keys/log');
  await expect(page.locator('tbody tr')).toHaveText([/Connect an agent.*Agent “=HYPERLINK.*Vault code 1/]);
  await button(page, 'Show message').click();
  await expect(page.getByRole('dialog')).toContainText(/"op":1.*revoke in advance.*"op":2/);
  await button(page, 'Close').click();
  const csv = await steps.downloaded(page, button(page, 'Export CSV'));
  expect(csv.text.split('\r\n')[1]).toContain(
    `"Approve an agent","'=HYPERLINK(""x""),1","${org.owner.publicKey}","{""op"":1,`,
  );
  expect(csv.text.split('\r\n')[2]).toContain(
    '"Revoke, stored until the agent is disconnected","Agent “=HYPERLINK(""x""),1”","Vault code 1"',
  );
  const { path } = await steps.downloaded(page, button(page, 'Export JSON'));
  const check = (key: string) =>
    spawnSync('npx', ['tsx', 'cli/main.ts', 'verify-log', path, '--owner-key', key]).status;
  expect([check(org.owner.publicKey), check(org.signing.publicKey)]).toEqual([0, 1]);
});

test('a separate key leaves the shared one active, and asks for nothing more', async ({ page, org }) => {
  await page.goto('keys');
  await button(page, 'Make a separate key').click();
  await unlockWith(page, org.code);
  await expect(row(page, 'Shared key from')).toContainText(org.signing.publicKey.slice(0, 8));
  await expect(page.getByText('signing key is active')).toBeVisible();
  await expect(button(page, 'Finish rotation')).toBeHidden();
  expect(await org.activeKeys()).toEqual([org.signing.publicKey, await storedSigningKey(page)]);
});

test('names and a departed agent’s key move to a second browser', async ({ page, org, otherBrowser }) => {
  const agent = await org.approveAgent(page, 'Departed');
  await org.operate({ kind: 'add', key: newKeyPair().publicKey });
  await agent.disconnect();
  await page.goto('keys');
  await button(row(page, 'Not accounted for'), 'Add a label').click();
  await page.getByRole('dialog').getByRole('textbox', { name: 'Label' }).fill(org.code);
  await button(page, 'Save label').click();
  await expect(alertOf(page)).toContainText('That is a vault code');
  await page.getByRole('dialog').getByRole('textbox', { name: 'Label' }).fill('<b>Archive server</b>');
  await button(page, 'Save label').click();
  await expect(row(page, '<b>Archive server</b>')).not.toContainText('Not accounted for');
  await steps.link(page, 'signed messages').click();
  const exported = await steps.downloaded(page, button(page, 'Export JSON'));

  const elsewhere = await otherBrowser.newPage();
  await org.settleIn(elsewhere);
  await elsewhere.goto('keys');
  await expect(row(elsewhere, 'Not accounted for')).toHaveCount(2);
  await steps.link(elsewhere, 'signed messages').click();
  await elsewhere.getByLabel('History to import').setInputFiles(exported.path);
  await inspect(elsewhere, 'keys-log-imported', 'Imported 2 signatures, 1 agent key and 1 key name.');
  await steps.link(elsewhere, 'Keys').click();
  await button(elsewhere, 'Revoke 1 key').click();
  await expect(elsewhere.getByRole('dialog').getByRole('listitem')).toHaveText([/Departed/]);
  await expect(row(elsewhere, 'Archive server')).toBeAttached();
});
