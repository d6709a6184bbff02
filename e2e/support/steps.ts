import { readFileSync } from 'node:fs';
import { expect, type Locator, type Page } from '@playwright/test';
import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { withAnyAction } from '../../test/support/button-names.ts';
import type { Agent } from '../../sandbox/mcp/agent.ts';
import { PASSWORD } from '../../test/support/sandbox.ts';

export const button = (scope: Page | Locator, name: string | RegExp) =>
  scope.getByRole('button', { name: withAnyAction(name), exact: true });
export const link = (scope: Page | Locator, name: string | RegExp) => scope.getByRole('link', { name, exact: true });
export const heading = (page: Page, name: string | RegExp) => page.getByRole('heading', { name, exact: true });
export const row = (page: Page, text: string) =>
  page.getByRole('listitem').or(page.getByRole('row')).filter({ hasText: text });
export const alertOf = (page: Page) => page.getByRole('alert');
/** The public check's pass. A file that is still being read has a status too, so there may be several. */
export const passOf = (page: Page) => page.getByRole('status').filter({ hasText: /This (file|folder|fingerprint)/ });
export const asFile = (content: string | Buffer, name = 'recovery.json') => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(content),
});

export async function addAuthenticator(page: Page, options = {}) {
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('WebAuthn.enable');
  const { authenticatorId } = await cdp.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      ctap2Version: 'ctap2_1',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
      hasPrf: true,
      ...options,
    },
  });
  const prompts = { count: 0 };
  cdp.on('WebAuthn.credentialAsserted', () => prompts.count++);
  return {
    prompts,
    credentials: async () => (await cdp.send('WebAuthn.getCredentials', { authenticatorId })).credentials,
    /** While false, a prompt stays open as if nobody were there. */
    setPresent: (enabled: boolean) => cdp.send('WebAuthn.setAutomaticPresenceSimulation', { authenticatorId, enabled }),
    remove: () => cdp.send('WebAuthn.removeVirtualAuthenticator', { authenticatorId }),
  };
}

export async function downloaded(page: Page, trigger: Locator | (() => Promise<unknown>)) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    typeof trigger === 'function' ? trigger() : trigger.click(),
  ]);
  const path = await download.path();
  return { name: download.suggestedFilename(), path, text: readFileSync(path, 'utf8') };
}

export async function readQr(image: Locator) {
  const { data, width, height } = PNG.sync.read(await image.screenshot());
  return jsQR(new Uint8ClampedArray(data), width, height)!.data;
}

/** Clicks a print button and shows what the printer would get. */
export async function printed(page: Page, trigger: Locator) {
  await page.evaluate(() => (window.print = () => document.body.setAttribute('data-printed', '')));
  await trigger.click();
  await expect(page.locator('body[data-printed]')).toBeAttached();
  await page.emulateMedia({ media: 'print' });
  return page.locator('body').innerText();
}

/** Lets the next matching request reach the server, and loses its answer. */
export function loseAnswer(page: Page, url: string | RegExp) {
  return page.route(url, (route) => route.fetch().then(() => route.abort('connectionreset')), { times: 1 });
}

/** Changes the JSON that the server answers a fetch with. */
export function rewriteAnswer(page: Page, url: string | RegExp, change: (json) => object) {
  return page.route(url, async (route) => {
    if (route.request().resourceType() !== 'fetch') return route.fallback();
    const response = await route.fetch();
    await route.fulfill({ response, json: change(await response.json()) });
  });
}

export async function fillDetails(page: Page, email: string, orgName = 'Acme Instruments') {
  await page.getByLabel('Organisation name').fill(orgName);
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(PASSWORD);
  await button(page, 'Continue').click();
}

export async function enrolPasskey(page: Page) {
  await button(page, 'Add a passkey').click();
  await button(page, 'Confirm passkey').click();
}

export async function shownCodes(page: Page) {
  const codes = page.locator('#root').getByText(/^WV(-\w{4}){8}$/);
  await expect(codes).toHaveCount(3);
  return codes.allTextContents();
}

export async function typeBack(page: Page, code: string) {
  await page.getByLabel('Vault code').fill(code);
  await button(page, 'Confirm code').click();
}

export async function saveCodes(page: Page) {
  const codes = await shownCodes(page);
  await button(page, 'I have saved them').click();
  await typeBack(page, codes[1]);
  return codes;
}

export async function protectKeys(page: Page, { passkey = false } = {}) {
  await (passkey ? enrolPasskey(page) : button(page, 'Continue without a passkey').click());
  return saveCodes(page);
}

export async function proveFile(page: Page) {
  const file = await downloaded(page, button(page, 'Download recovery file'));
  await page.getByLabel('Then pick the saved file').setInputFiles(file.path);
  await expect(page.getByLabel('Then pick the saved file')).toBeHidden();
  return file;
}

/** From the signup form to the proof of the recovery file. */
export async function signUp(page: Page, email: string, options = {}) {
  await fillDetails(page, email);
  const codes = await protectKeys(page, options);
  const file = await proveFile(page);
  await expect(page.getByText('Your recovery file matches your keys')).toBeVisible();
  return { codes, file };
}

/** Opens the newest mail to this address in the sandbox's mailbox. */
export async function openMail(page: Page, email: string) {
  await page.goto('/');
  await row(page, email).first().getByRole('link').click();
}

export async function signIn(page: Page, email: string, password = PASSWORD) {
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(password);
  await button(page, 'Sign in').click();
}

export async function verifyAndSignIn(page: Page, email: string) {
  await openMail(page, email);
  await button(page, 'Verify email').click();
  await expect(heading(page, 'Sign in')).toBeVisible();
  await signIn(page, email);
  await expect(heading(page, 'Overview')).toBeVisible();
}

export async function restore(page: Page, file: Parameters<Locator['setInputFiles']>[0], code: string) {
  await page.getByLabel('Recovery file').setInputFiles(file);
  await page.getByLabel('Vault code').fill(code);
  await button(page, 'Restore keys').click();
}

export async function unlockWith(page: Page, code: string) {
  await page.getByRole('dialog').getByLabel('Vault code').fill(code);
  await button(page, 'Unlock').click();
}

export async function approveWithCode(page: Page, code: string) {
  await button(page, 'Approve').click();
  await unlockWith(page, code);
}

export async function answerAtAgent(page: Page) {
  await page.waitForURL(/\/done\?/);
  return new URL(page.url()).searchParams;
}

export async function finishAtAgent(page: Page, agent: Agent) {
  await agent.finishConsent((await answerAtAgent(page)).get('code')!);
}

export async function dropFile(field: Locator, content: Buffer) {
  const dataTransfer = await field.evaluateHandle(
    (_field, bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], 'dropped.txt'));
      return transfer;
    },
    [...content],
  );
  await field.dispatchEvent('drop', { dataTransfer });
}

/** As when the user comes back to the tab. */
export function refocus(page: Page) {
  return page.evaluate(() => void document.dispatchEvent(new Event('visibilitychange', { bubbles: true })));
}
