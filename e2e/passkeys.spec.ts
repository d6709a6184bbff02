import type { Page } from '@playwright/test';
import { randomEmail } from '../test/support/sandbox.ts';
import { expect, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import * as steps from './support/steps.ts';
import { storedVaults } from './support/storage.ts';

const { addAuthenticator, alertOf, button, enrolPasskey, heading, row, unlockWith } = steps;
const slotKinds = async (page: Page) => (await storedVaults(page))[0].slots.map(({ kind }) => kind);

async function startAdding(page: Page, code: string) {
  await button(page, 'New passkey').click();
  await unlockWith(page, code);
}

async function addPasskey(page: Page, code: string) {
  await startAdding(page, code);
  await enrolPasskey(page);
  await expect(page.getByRole('dialog')).toBeHidden();
}

/** Replaces what one ceremony reports about PRF. Null reports nothing; a number fills 32 bytes. */
function fakePrf(page: Page, ceremony: 'create' | 'get', fill: number | null) {
  return page.evaluate(
    ([ceremony, fill]) => {
      const original = navigator.credentials[ceremony].bind(navigator.credentials);
      navigator.credentials[ceremony] = async (options) =>
        Object.assign((await original(options))!, {
          getClientExtensionResults: () =>
            fill === null ? {} : { prf: { results: { first: new Uint8Array(32).fill(fill) } } },
        });
    },
    [ceremony, fill] as const,
  );
}

test('a provider without PRF: no slot, the reason, and on with vault codes', async ({ page }) => {
  const provider = await addAuthenticator(page, { hasPrf: false });
  await page.goto('signup');
  await steps.fillDetails(page, randomEmail());
  for (let tries = 0; tries < 3; tries++) {
    await enrolPasskey(page);
    await expect(alertOf(page)).toContainText(/cannot protect keys.*asked to remove/);
  }
  await expect.poll(provider.credentials).toEqual([]);
  await page.evaluate(() => Reflect.deleteProperty(PublicKeyCredential, 'signalUnknownCredential'));
  await enrolPasskey(page);
  await expect(alertOf(page)).toContainText('delete it in your password manager');
  await steps.protectKeys(page);
  await expect(heading(page, 'Save your recovery file')).toBeVisible();
  expect(await slotKinds(page)).toEqual(['code', 'code', 'code']);
});

test('only get() decides whether a passkey is enrolled', async ({ page, org }) => {
  await addAuthenticator(page);
  await page.goto('backup');
  await fakePrf(page, 'get', null);
  await startAdding(page, org.code);
  await enrolPasskey(page);
  await expect(alertOf(page)).toContainText('cannot protect keys');
  expect(await slotKinds(page)).not.toContain('passkey');

  await page.reload();
  await fakePrf(page, 'create', null);
  await addPasskey(page, org.code);
  expect(await slotKinds(page)).toContain('passkey');
});

test('each ceremony starts inside a click, and a retry repeats only the one that failed', async ({ page, org }) => {
  await addAuthenticator(page);
  await page.addInitScript(() => {
    const log = (name: string) =>
      sessionStorage.setItem(
        'ceremonies',
        `${sessionStorage.getItem('ceremonies') ?? ''} ${name}:${window.event?.type}`.trim(),
      );
    for (const name of ['create', 'get'] as const) {
      const original = navigator.credentials[name].bind(navigator.credentials);
      navigator.credentials[name] = (options) => {
        log(name);
        const secondCeremony = sessionStorage.getItem('ceremonies')!.split(' ').length === 2;
        return secondCeremony ? Promise.reject(new DOMException('', 'NotAllowedError')) : original(options);
      };
    }
  });
  await page.goto('backup');
  await startAdding(page, org.code);
  await enrolPasskey(page);
  await expect(alertOf(page)).toContainText('cancelled');
  await button(page, 'Confirm passkey').click();
  await button(page, 'Export version 1 file').click();
  await steps.downloaded(page, button(page, 'Use passkey'));
  await org.openRequest(page);
  await button(page, 'Approve').click();
  await steps.answerAtAgent(page);
  await page.goto('config.json');
  expect(await page.evaluate(() => sessionStorage.getItem('ceremonies'))).toBe(
    'create:click get:click get:click get:click get:click',
  );
});

test('other bytes from the right passkey leave storage alone and offer a vault code', async ({ page, org }) => {
  await addAuthenticator(page);
  await page.goto('backup');
  await addPasskey(page, org.code);
  const before = await storedVaults(page);
  const agent = await org.openRequest(page);
  await fakePrf(page, 'get', 7);
  await button(page, 'Approve').click();
  await expect(alertOf(page)).toContainText('did not open your keys');
  expect(await storedVaults(page)).toEqual(before);
  await button(page, 'Use a vault code instead').click();
  await unlockWith(page, org.code);
  await steps.finishAtAgent(page, agent);
});

test('add, rename and remove passkeys; a second on the same device is refused', async ({ page, org }) => {
  const laptop = await addAuthenticator(page);
  await page.goto('backup');
  await addPasskey(page, org.code);
  await expect(page.getByText('Your recovery file is out of date')).toBeVisible();
  await startAdding(page, org.code);
  await button(page, 'Add a passkey').click();
  await expect(alertOf(page)).toContainText('already holds a passkey');
  expect(await laptop.credentials()).toHaveLength(1);
  await laptop.remove();
  await addAuthenticator(page, { transport: 'usb' });
  await enrolPasskey(page);

  await button(row(page, 'Passkey 2'), 'Rename').click();
  await page.getByLabel('Name', { exact: true }).fill('<b>Key ring</b>');
  await button(page, 'Rename passkey').click();
  await expect(row(page, '<b>Key ring</b>')).toContainText(/Added \d/);
  await button(row(page, 'Passkey 1'), 'Remove').click();
  await expect(page.getByRole('dialog')).toContainText('An earlier backup');
  await button(page, 'Use passkey').click();
  await expect(row(page, 'Passkey 1')).toBeHidden();
  expect(await slotKinds(page)).toEqual(['code', 'code', 'code', 'passkey']);
});

test('a synced passkey restores a file, and as the last way in it cannot be removed', async ({ page, org }) => {
  await addAuthenticator(page);
  await page.goto('backup');
  await addPasskey(page, org.code);
  const [record] = await storedVaults(page);
  await page.evaluate(() => indexedDB.deleteDatabase('witnium-dashboard'));

  await page.goto('restore');
  await page
    .getByLabel('Recovery file')
    .setInputFiles(steps.asFile(JSON.stringify({ ...record, slots: record.slots.slice(3) })));
  await button(page, 'Use a passkey instead').click();
  await expect(heading(page, 'Keys restored')).toBeVisible();
  await expect(button(page, 'Add a passkey')).toBeVisible();
  await page.goto('backup');
  await button(page, 'Remove').click();
  await expect(alertOf(page)).toContainText('last way');
  expect(await slotKinds(page)).toEqual(['passkey']);
});

test('two tabs that each change the vault lose no slot', async ({ page, context, org }) => {
  const other = await context.newPage();
  await addAuthenticator(page);
  await Promise.all([page.goto('backup'), other.goto('backup')]);
  await startAdding(page, org.code);
  await button(other, 'Replace codes').click();
  await unlockWith(other, org.code);
  await steps.shownCodes(other);
  await page.bringToFront();
  await enrolPasskey(page);
  await expect(heading(page, 'Passkey 1')).toBeVisible();
  await steps.saveCodes(other);
  await expect(other.getByText('Codes replaced')).toBeVisible();
  expect(await slotKinds(page)).toEqual(['code', 'code', 'code', 'passkey']);
});

test('a prompt that is left open holds up nothing: not the next try, and not Emergency stop in another tab', async ({
  page,
  context,
  org,
  errors,
}) => {
  errors.allow(/status of 503/);
  const provider = await addAuthenticator(page);
  for (const name of ['A', 'B']) await org.connectAgent({ name });
  await page.goto('backup');
  await addPasskey(page, org.code);

  await provider.setPresent(false);
  await button(page, 'Export version 1 file').click();
  await button(page, 'Use passkey').click();
  await button(page, 'Cancel').click();
  await provider.setPresent(true);
  await button(page, 'Export version 1 file').click();
  await steps.downloaded(page, button(page, 'Use passkey'));

  const agent = await org.openRequest(page);
  await expect(button(page, 'Approve')).toBeEnabled();
  await provider.setPresent(false);
  await page.route('**/sign-keys', (route) => route.fulfill({ status: 503, json: { message: 'Down' } }), { times: 1 });
  await button(page, 'Approve').click();
  await expect(alertOf(page)).toContainText('problem on its side');
  await button(page, 'Approve').click();

  const other = await context.newPage();
  await other.goto('agents');
  await button(other, 'Emergency stop').click();
  await unlockWith(other, org.code);
  await expect(other.getByText('Their keys are revoked.')).toBeVisible();
  expect(await org.activeKeys()).toEqual([org.signing.publicKey]);

  // The prompt is still open, and the request can still be approved.
  await expect(alertOf(page)).toHaveCount(0);
  await provider.setPresent(true);
  await page.reload();
  await button(page, 'Approve').click();
  await steps.finishAtAgent(page, agent);
});

test('Back, a link and closing the tab each ask before leaving new codes, and Escape keeps them', async ({
  page,
  org,
}) => {
  await page.goto('./');
  await steps.link(page, 'Backup').click();
  await button(page, 'Replace codes').click();
  await unlockWith(page, org.code);
  const codes = await steps.shownCodes(page);
  const asked = page.waitForEvent('dialog');
  await page.evaluate(() => history.back());
  await (await asked).dismiss();
  await expect(page).toHaveURL('backup');

  await page.keyboard.press('Escape');
  await inspect(page, 'codes-put-aside', 'The new codes are not in effect yet');
  const questions: string[] = [];
  page.on('dialog', (dialog) => void dialog.dismiss().then(() => questions.push(dialog.type())));
  await steps.link(page, 'Agents').click();
  await page.close({ runBeforeUnload: true });
  await expect.poll(() => questions).toEqual(['confirm', 'beforeunload']);

  await button(page, 'Go on with these codes').click();
  expect(await steps.saveCodes(page)).toEqual(codes);
  await expect(page.getByText('Codes replaced')).toBeVisible();
  await page.goBack();
  await expect(heading(page, 'Overview')).toBeVisible();
});
