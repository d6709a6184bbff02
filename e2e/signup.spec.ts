import type { Page } from '@playwright/test';
import { findUser } from '../sandbox/accounts/users.ts';
import { PASSWORD, randomEmail } from '../test/support/sandbox.ts';
import { expect, NO_ANSWER, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import * as steps from './support/steps.ts';
import { fillDisk, storedVaults } from './support/storage.ts';

const { alertOf, button, fillDetails, heading, link, protectKeys, verifyAndSignIn } = steps;
let email: string;

test.beforeEach(async ({ page }) => {
  email = randomEmail();
  await page.goto('signup');
});

async function closeAndReopen(page: Page, path: string) {
  const fresh = await page.context().newPage();
  await page.close();
  await fresh.goto(path);
  return fresh;
}

/** The keys in this browser are the contract's, and a code from signup opens them. */
async function expectKeysToWork(page: Page, code: string) {
  await page.goto('keys');
  await button(page, 'Pause recording').click();
  await steps.unlockWith(page, code);
  await expect(button(page, 'Resume recording')).toBeVisible();
}

test('the strength meter loads on demand, and a short password is refused', async ({ page }) => {
  const loaded = () =>
    page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => name.includes('password-strength')),
    );
  await page.getByLabel('Organisation name').fill('Acme');
  await page.getByLabel('Email').fill(email);
  expect(await loaded()).toBe(false);
  await page.getByLabel('Password').fill('password1');
  await expect(page.getByText('Very weak')).toBeVisible();
  expect(await loaded()).toBe(true);
  await button(page, 'Continue').click();
  await expect(alertOf(page)).toContainText('12 characters');
});

test('codes can be copied, downloaded and printed, and one must be typed back', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await fillDetails(page, email);
  await button(page, 'Continue without a passkey').click();
  const codes = await steps.shownCodes(page);
  await button(page, 'Copy codes').click();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  const saved = await steps.downloaded(page, button(page, 'Download'));
  const sheet = await steps.printed(page, button(page, 'Print'));
  for (const text of [copied, saved.text, sheet]) expect(text.match(/WV[\w-]{40}/g)).toEqual(codes);
  expect(saved.name).toMatch(/^witnium-vault-codes-acme-instruments-\d{4}-\d\d-\d\d-\w{8}-\w{4}\.txt$/);
  expect(sheet).toMatch(/Acme Instruments[^]*Owner key: \w{8}…\w{4}[^]*Made: \d/);

  await page.emulateMedia({ media: 'screen' });
  await button(page, 'I have saved them').click();
  await expect(page.getByText(codes[0])).toHaveCount(0);
  await button(page, 'Back to the codes').press('Enter');
  await expect(page.locator('main :focus')).toContainText(codes[0]);
  await button(page, 'I have saved them').press('Enter');
  await expect(page.getByLabel('Vault code')).toBeFocused();
  await steps.typeBack(page, 'WV-0410-6105-0R3G-G28A-1C60-T3GF-208H-TZX6');
  await expect(alertOf(page)).toContainText('That code does not open');
  await steps.typeBack(page, saved.text);
  await expect(heading(page, 'Save your recovery file')).toBeVisible();
});

test('the record is committed before createOrg, and nothing is sent if it cannot be', async ({ page }) => {
  const storedAtRequest: unknown[] = [];
  await page.route('**/v1/orgs', async (route) => {
    storedAtRequest.push([
      (await storedVaults(page))[0].ownerPublicKey === route.request().postDataJSON().ownerPublicKey,
    ]);
    await route.continue();
  });
  await fillDetails(page, email);
  const freeDisk = await fillDisk(page);
  await protectKeys(page);
  await expect(alertOf(page)).toContainText('Not saved');
  expect(storedAtRequest).toEqual([]);
  await freeDisk();
  await button(page, 'Confirm code').click();
  await expect(heading(page, 'Save your recovery file')).toBeVisible();
  expect(storedAtRequest).toEqual([[true]]);
});

test('Back goes one step back and keeps the codes; leaving asks first; a restart says to discard them', async ({
  page,
}) => {
  await fillDetails(page, 'admin@exmaple.test');
  await button(page, 'Continue without a passkey').click();
  const codes = await steps.shownCodes(page);
  await page.goBack();
  await expect(page.getByText('Step 2 of 4')).toBeVisible();
  await page.goForward();
  await button(page, 'Change').click();
  await expect(page.getByLabel('Email')).toHaveValue('admin@exmaple.test');
  await page.getByLabel('Email').fill(email);
  await button(page, 'Continue').click();
  await button(page, 'Continue without a passkey').click();
  await expect(page.getByText(email)).toBeVisible();
  expect(await steps.shownCodes(page)).toEqual(codes);

  const asked: string[] = [];
  page.on('dialog', (dialog) => void (asked.push(dialog.type()), dialog.accept()));
  await page.reload();
  await expect(page.getByText('Discard the vault codes from your last try')).toBeVisible();
  expect(asked).toEqual(['beforeunload']);

  await fillDetails(page, email);
  await button(page, 'Back').click();
  await button(page, 'Continue').click();
  await protectKeys(page);
  await expect(heading(page, 'Save your recovery file')).toBeVisible();
  await page.goto('login');
  await page.goto('signup');
  await expect(button(page, 'Resume set-up')).toBeVisible();
  await expect(page.getByText('Discard the vault codes')).toBeHidden();
  expect(asked).toHaveLength(1);
});

test.describe('cut off', () => {
  test('before a code is typed back: nothing exists, and the form remembers all but the password', async ({
    page,
    sandbox,
  }) => {
    for (const reach of [
      () => expect(button(page, 'Add a passkey')).toBeVisible(),
      () => button(page, 'Continue without a passkey').click(),
    ]) {
      await fillDetails(page, email);
      await reach();
      await page.reload();
      await expect(page.getByLabel('Email')).toHaveValue(email);
      await expect(page.getByLabel('Password')).toHaveValue('');
      expect([await storedVaults(page), findUser(sandbox, 'email', email)]).toEqual([[], undefined]);
    }
  });

  test('before createOrg arrives: a new tab resumes with the same keys', async ({ page, errors }) => {
    errors.allow(NO_ANSWER);
    await page.route('**/v1/orgs', (route) => route.abort());
    await fillDetails(page, email);
    const codes = await protectKeys(page);
    await expect(alertOf(page)).toContainText('Your keys and vault codes are safe');

    const tab = await closeAndReopen(page, 'signup');
    await button(tab, 'Resume set-up').click();
    await steps.unlockWith(tab, codes[0]);
    await expect(tab.getByLabel('Email')).toHaveValue(email);
    await tab.getByLabel('Password').fill(PASSWORD);
    await button(tab, 'Create organisation').click();
    await steps.proveFile(tab);
    await verifyAndSignIn(tab, email);
    await expectKeysToWork(tab, codes[0]);
  });

  test('after createOrg, with its answer lost: the next sign-in finds the vault and completes it', async ({
    page,
    sandbox,
    errors,
  }) => {
    errors.allow(NO_ANSWER);
    await steps.loseAnswer(page, '**/v1/orgs');
    await fillDetails(page, email);
    const codes = await protectKeys(page);
    await expect(alertOf(page)).toContainText('may have been created');
    expect((await storedVaults(page))[0].account).toBeNull();

    const tab = await closeAndReopen(page, 'signup');
    await button(tab, 'Dismiss').press('Enter');
    await expect(tab.locator('main :focus')).toContainText('Organisation name');
    await verifyAndSignIn(tab, email);
    expect((await storedVaults(tab))[0].account).toMatchObject({
      email,
      contractAddress: findUser(sandbox, 'email', email)!.contract,
    });
    await expectKeysToWork(tab, codes[0]);
  });

  test('at the recovery file and at the email: a reload or a new tab comes back to it', async ({ page }) => {
    await fillDetails(page, email);
    const codes = await protectKeys(page);
    await expect(heading(page, 'Save your recovery file')).toBeVisible();
    await page.reload();
    await expect(heading(page, 'Save your recovery file')).toBeVisible();

    const tab = await closeAndReopen(page, 'signup');
    await button(tab, 'Resume set-up').click();
    await steps.proveFile(tab);
    await tab.reload();
    await expect(tab.getByText('Your recovery file matches your keys')).toBeVisible();
    const last = await closeAndReopen(tab, '/');
    await verifyAndSignIn(last, email);
    await expectKeysToWork(last, codes[0]);
  });
});

test('a download alone is no backup: putting the proof off leaves a warning on every screen', async ({
  page,
  newOrg,
}) => {
  const warning = page.getByText('Your keys are not backed up');
  await fillDetails(page, email);
  await protectKeys(page);
  await steps.downloaded(page, button(page, 'Download recovery file'));
  await page.getByLabel('Then pick the saved file').setInputFiles(newOrg.file);
  await expect(alertOf(page)).toContainText('another organisation');
  await button(page, 'Do this later').click();
  await expect(warning).toBeVisible();
  await link(page, 'sign in').click();
  await expect(heading(page, 'Sign in')).toBeVisible();
  await expect(warning).toBeVisible();
  await verifyAndSignIn(page, email);
  for (const path of [
    await newOrg.newAgent().requestConsent(),
    './',
    'witnesses',
    'agents',
    'keys',
    'security',
    'backup',
  ]) {
    await page.goto(path);
    await expect(warning).toBeVisible();
  }
  await steps.proveFile(page);
  await expect(warning).toBeHidden();
});

for (const [missing, words, disable] of [
  ['WebCrypto', 'lacks the encryption', () => Object.defineProperty(Crypto.prototype, 'subtle', { value: undefined })],
  ['IndexedDB', 'store anything', () => Object.defineProperty(window, 'indexedDB', { value: undefined })],
  ['a secure context', 'secure connection', () => Object.defineProperty(window, 'isSecureContext', { value: false })],
] as const) {
  test(`a browser without ${missing} is told before signup starts`, async ({ page }) => {
    await page.addInitScript(disable);
    await page.reload();
    await expect(alertOf(page)).toContainText(words);
    await expect(page.getByLabel('Email')).toHaveCount(0);
    if (missing === 'IndexedDB') await inspect(page, 'unsupported', words);
  });
}
