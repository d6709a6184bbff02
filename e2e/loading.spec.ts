import { readdirSync, readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { PASSWORD, randomEmail } from '../test/support/sandbox.ts';
import { expect, test } from './support/fixtures.ts';
import { loadedBytes } from './support/size.ts';
import * as steps from './support/steps.ts';

const { alertOf, button, heading, link } = steps;

test('until Approve shows, JS and CSS come to at most 130,000 bytes gzipped and 114,000 as sent', async ({
  page,
  org,
}) => {
  await org.openRequest(page);
  await expect(button(page, 'Approve')).toBeVisible();
  const { gzipped, sent } = await loadedBytes(page);
  expect(sent).toBeGreaterThan(50_000);
  expect(sent).toBeLessThanOrEqual(114_000);
  expect(gzipped).toBeLessThanOrEqual(130_000);
});

test('consent asks for its data before its code has arrived, and asks once', async ({ page, org }) => {
  const asked: string[] = [];
  page.on(
    'request',
    (request) => request.resourceType() === 'fetch' && asked.push(new URL(request.url()).pathname.split('/').at(-1)!),
  );
  await page.route(/assets\/(consent|mount)-/, async (route) => {
    await expect.poll(() => asked.length).toBe(4);
    await route.continue();
  });
  await org.openRequest(page);
  await expect(button(page, 'Approve')).toBeEnabled();
  expect(asked).toEqual(['account', 'sign-keys', 'sessions', 'config.json']);
});

test('sign-in and consent do not wait for the config', async ({ page, newOrg }) => {
  await newOrg.storeKeys(page);
  await page.route('**/config.json', () => undefined);
  const agent = await newOrg.openRequest(page);
  await steps.signIn(page, newOrg.email);
  await steps.approveWithCode(page, newOrg.code);
  await steps.finishAtAgent(page, agent);
});

test('an invalid config is named, and the rest works', async ({ page, org: _signedIn }) => {
  await page.route('**/config.json', (route) => route.fulfill({ json: { pauseOps: { pause: 1, unpause: 4 } } }));
  await page.goto('backup');
  await expect(alertOf(page)).toContainText('pauseOps.pause');
  await expect(button(page, 'Download recovery file')).toBeVisible();
});

test('no code of the sandbox, or for the SDK, is in the build', () => {
  const bundle = readdirSync('dist/assets')
    // The password dictionary and the PDF library have the word "sandbox" in them.
    .filter((name) => !/^(password-strength|pdf-worker)/.test(name))
    .map((name) => readFileSync(`dist/assets/${name}`, 'utf8'));
  expect(bundle.join()).not.toMatch(
    /sandbox|demo.agent|oidc-provider|libsql|WitniumchainClient|mfa\.totp\.enroll['"`]/i,
  );
});

test('the build ships the licence of each library in the page, the workers and recover.html', async ({ request }) => {
  const answer = await request.get('licenses.txt');
  expect(answer.headers()['content-type']).toContain('text/plain');
  const notices = await answer.text();
  for (const name of ['react-dom', '@noble/ed25519', 'hash-wasm', 'shamir-secret-sharing', 'fflate'])
    expect(notices).toContain(`## ${name} `);
  expect(notices).toContain(readFileSync('node_modules/hash-wasm/LICENSE', 'utf8').trim());
  expect(readFileSync('dist/SHA256SUMS', 'utf8')).toContain('  licenses.txt\n');
});

test.describe('across a deploy', () => {
  test.beforeEach(({ errors }) => errors.allow(/status of 404/));

  test('a missing chunk is recovered from with one reload, and a second failure is explained', async ({
    page,
    org: _signedIn,
    errors,
  }) => {
    await page.goto('security');
    await page.route('**/keys-page-*.js', (route) => route.fulfill({ status: 404 }), { times: 1 });
    await link(page, 'Keys').click();
    await expect(heading(page, 'Keys')).toBeVisible();

    await page.route('**/agents-page-*.js', (route) => route.fulfill({ status: 404 }));
    errors.allow(/could not be loaded/);
    await link(page, 'Agents').click();
    await expect(alertOf(page)).toContainText('could not be loaded');
  });

  test('a signup in progress finishes with every chunk gone', async ({ page }) => {
    await page.goto('signup');
    await page.getByLabel('Organisation name').waitFor();
    await page.route('**/assets/**', (route) => route.fulfill({ status: 404 }));
    const { file } = await steps.signUp(page, randomEmail());
    expect(JSON.parse(file.text).account.orgName).toBe('Acme Instruments');
  });
});

test('the main path works by keyboard alone, and titles and focus follow', async ({ page, newOrg }) => {
  async function tabTo(target: Locator) {
    await expect(target).toBeEnabled();
    for (
      let presses = 0;
      presses < 20 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    )
      await page.keyboard.press('Tab');
    await expect(target).toBeFocused();
  }
  const press = (target: Locator) => tabTo(target).then(() => page.keyboard.press('Enter'));
  const type = (label: string, text: string) =>
    tabTo(page.getByLabel(label)).then(() => page.keyboard.insertText(text));
  async function arriveAt(title: string, on: Page = page) {
    await expect(heading(on, title)).toBeFocused();
    await expect(on).toHaveTitle(`${title} · WitniumChain`);
  }

  const email = randomEmail();
  await page.goto('signup');
  await type('Organisation name', 'Acme');
  await type('Email', email);
  await type('Password', PASSWORD);
  await page.keyboard.press('Enter');
  await arriveAt('Protect your keys with a passkey');
  await press(button(page, 'Continue without a passkey'));
  await arriveAt('Save your vault codes');
  const [code] = await steps.shownCodes(page);
  await press(button(page, 'I have saved them'));
  await type('Vault code', code);
  await page.keyboard.press('Enter');
  await arriveAt('Your organisation is created');
  const file = await steps.downloaded(page, () => press(button(page, 'Download recovery file')));
  await tabTo(page.getByLabel('Then pick the saved file'));
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.keyboard.press('Space')]);
  await chooser.setFiles(file.path);
  await expect(page.locator('main :focus')).toContainText('Your recovery file matches your keys');
  await press(link(page, 'Open the mailbox'));
  await press(steps.row(page, email).getByRole('link'));
  await press(button(page, 'Verify email'));
  await expect(page.getByLabel('Password')).toBeFocused();
  await page.keyboard.insertText(PASSWORD);
  await page.keyboard.press('Enter');
  await arriveAt('Overview');
  await press(button(page, /^Dismiss “Turn on two-step/));
  await expect(page.locator('main :focus')).toContainText('Set up team recovery');
  await link(page, 'Witness files').focus();
  await press(link(page, 'Show the steps for my app'));
  await expect(page.getByRole('dialog').locator(':focus')).toBeVisible();
  await expect(page).toHaveTitle('Agents · WitniumChain');

  const agent = await newOrg.openRequest(page);
  await press(button(page, 'Approve'));
  await page.keyboard.press('Escape');
  await expect(button(page, 'Approve')).toBeFocused();
  await press(button(page, 'Approve'));
  await expect(page.getByLabel('Vault code')).toBeFocused();
  await page.keyboard.insertText(code);
  await page.keyboard.press('Enter');
  await steps.finishAtAgent(page, agent);
});
