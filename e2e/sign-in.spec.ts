import type { Page, Route } from '@playwright/test';
import { URI } from 'otpauth';
import { Admin, mailedLink } from '../test/support/sandbox.ts';
import { expect, NO_ANSWER, SIGNED_OUT, test } from './support/fixtures.ts';
import * as steps from './support/steps.ts';

const { alertOf, button, heading, link, signIn } = steps;
const codeFrom = (otpauthUrl: string, steps = 0) =>
  URI.parse(otpauthUrl).generate({ timestamp: Date.now() + steps * 30_000 } as never);

async function turnOnTwoStep(admin: Admin) {
  const { otpauthUrl } = (await admin.json('POST', '/v1/account/mfa/totp/enroll')).body;
  const { recoveryCodes } = (await admin.json('POST', '/v1/account/mfa/totp/confirm', { code: codeFrom(otpauthUrl) }))
    .body;
  return { nextCode: () => codeFrom(otpauthUrl, 1), recoveryCodes };
}

async function enterCode(page: Page, code: string) {
  await page.getByLabel(/^(Authenticator code|Two-step backup code)$/).fill(code);
  await button(page, 'Verify').click();
}

test('two-step: the QR is read from a screenshot, stays through a wrong code, a refocus, Back and another tab’s sign-in', async ({
  page,
  org,
  sandbox,
  errors,
}) => {
  errors.allow(/status of 400/, SIGNED_OUT);
  await page.goto('security');
  await button(page, 'Set up two-step').click();
  const qr = page.getByRole('img', { name: 'QR code' });
  const otpauthUrl = await steps.readQr(qr);
  await expect(page.getByText(new URL(otpauthUrl).searchParams.get('secret')!)).toBeVisible();
  await enterCode(page, codeFrom(otpauthUrl, 5));
  await expect(alertOf(page)).toContainText('no need to scan again');
  await steps.refocus(page);
  await link(page, 'Backup').click();
  await page.goBack();
  await expect(qr).toBeVisible();
  const other = await page.context().newPage();
  await org.json('POST', '/v1/auth/magic/request', { email: org.email });
  await other.goto(mailedLink(sandbox, org.email).href);
  await Promise.all([page.waitForResponse('**/v1/account'), button(other, 'Sign in').click()]);
  await other.close();
  expect(await steps.readQr(qr)).toBe(otpauthUrl);
  await expect(link(page, 'Open it in your authenticator app')).toHaveAttribute('href', otpauthUrl);

  await enterCode(page, codeFrom(otpauthUrl));
  await expect(page.getByRole('listitem')).toHaveCount(10);
  const backupCodes = await page.getByRole('listitem').allInnerTexts();
  const linesOfEach = (codes: Element[]) => codes.map((code) => code.getClientRects().length);
  expect(await page.locator('main li code').evaluateAll(linesOfEach)).toEqual(Array(10).fill(1));
  expect((await steps.downloaded(page, button(page, 'Download'))).text).toContain(backupCodes.join('\r\n'));
  await button(page, 'I have saved them').click();
  await expect(page.getByText(backupCodes[0])).toHaveCount(0);

  await button(page, 'Sign out').click();
  await signIn(page, org.email);
  await enterCode(page, codeFrom(otpauthUrl, 1));
  await expect(heading(page, 'Overview')).toBeVisible();
});

test('two-step by keyboard: a new secret is to be scanned again, and a lost confirmation leads to new codes', async ({
  page,
  org: _signedIn,
  errors,
}) => {
  errors.allow(NO_ANSWER);
  const focused = page.locator('main :focus');
  await page.goto('security');
  await button(page, 'Set up two-step').press('Enter');
  await expect(focused).toContainText('Scan this');
  await page.reload();
  await button(page, 'Set up two-step').press('Enter');
  await expect(focused).toContainText('scan again');
  await button(page, 'Cancel').press('Enter');
  await expect(focused).toContainText('Ask for a code');
  await button(page, 'Set up two-step').press('Enter');

  await steps.loseAnswer(page, '**/totp/confirm');
  await enterCode(page, codeFrom((await link(page, 'Open it in your authenticator app').getAttribute('href'))!));
  await expect(focused).toContainText('backup codes were never shown');
  await page.reload();
  await expect(alertOf(page)).toContainText('backup codes were never shown');
  await button(page, 'Make new backup codes').press('Enter');
  await button(page, 'Make new codes').press('Enter');
  await expect(focused).toContainText('Save your two-step backup codes');
  await button(page, 'I have saved them').press('Enter');
  await expect(focused).toContainText('Every sign-in asks');
  await button(page, 'Turn off two-step').press('Enter');
  await button(page, 'Turn two-step off').press('Enter');
  await expect(focused).toContainText('Set up two-step');
});

test('an open sign-in form goes on when another tab signs in, and links to the public check', async ({
  page,
  context,
  newOrg,
  errors,
}) => {
  errors.allow(NO_ANSWER);
  const other = await context.newPage();
  await Promise.all([page.goto('login?next=/dashboard/security'), other.goto('login')]);
  await expect(link(page, 'Check a file without an account')).toHaveAttribute('href', '/dashboard/check');
  await other.route('**/auth/login', (route) => route.abort(), { times: 1 });
  await signIn(other, newOrg.email);
  await expect(alertOf(other)).toBeVisible();
  const retry = new Promise<Route>((resolve) => void other.route('**/auth/login', resolve));
  await button(other, 'Try again').press('Enter');
  await expect(button(other, 'Sign in')).toBeFocused();
  await (await retry).continue();
  await expect(heading(page, 'Security')).toBeVisible();
  await page.goto('login?next=/dashboard/backup');
  await expect(heading(page, 'Backup')).toBeVisible();
});

test('two-step: regenerated backup codes sign in, older ones do not, and it can be turned off', async ({
  page,
  org,
  errors,
}) => {
  errors.allow(SIGNED_OUT);
  const { recoveryCodes } = await turnOnTwoStep(org);
  await page.goto('security');
  await button(page, 'Make new backup codes').click();
  await button(page, 'Make new codes').click();
  const fresh = await page.getByRole('listitem').first().innerText();
  await button(page, 'I have saved them').click();
  await button(page, 'Sign out').click();
  await signIn(page, org.email);
  await button(page, 'Use a backup code').click();
  await enterCode(page, recoveryCodes[0]);
  await expect(alertOf(page)).toContainText('wrong or already used');
  await enterCode(page, fresh);
  await link(page, 'Security').click();
  await button(page, 'Turn off two-step').click();
  await button(page, 'Turn two-step off').click();
  await expect(button(page, 'Set up two-step')).toBeVisible();
  expect((await org.account()).mfaEnabled).toBe(false);
});

test('an agent’s request survives password, second step and restore', async ({ page, newOrg }) => {
  const { nextCode } = await turnOnTwoStep(newOrg);
  const agent = await newOrg.openRequest(page);
  await signIn(page, newOrg.email);
  await enterCode(page, nextCode());
  await expect(button(page, 'Deny')).toBeVisible();
  await expect(button(page, 'Approve')).toHaveCount(0);
  await link(page, 'Restore keys').click();
  await steps.restore(page, newOrg.file, newOrg.code);
  await button(page, 'Continue to the approval').click();
  await steps.approveWithCode(page, newOrg.code);
  await steps.finishAtAgent(page, agent);
  expect((await agent.witness('ab'.repeat(32))).dataHash).toBe('ab'.repeat(32));
});

test('loading a verify link spends nothing, a click does, and a repeat says what to do', async ({
  page,
  sandbox,
  errors,
}) => {
  errors.allow(/status of (403|410)/);
  const admin = new Admin(sandbox.origin);
  await admin.createOrg();
  const mailed = mailedLink(sandbox, admin.email);
  const referrers = new Set();
  page.on('request', (request) => referrers.add(request.headers().referer));
  await page.goto(mailed.href);
  await expect(page).toHaveURL(/\/verify$/);
  await page.goto('login');
  await signIn(page, admin.email);
  await expect(alertOf(page)).toContainText('Verify your email first');

  await page.goBack();
  await page.reload();
  await button(page, 'Verify email').dblclick();
  await expect(page.getByText('Your email is verified')).toBeVisible();
  expect((await admin.login()).status).toBe(200);
  await page.goto(mailed.href);
  await button(page, 'Verify email').click();
  await expect(alertOf(page)).toContainText('has been used or has expired');
  await expect(link(page, 'sign in')).toBeVisible();
  expect([...referrers].join()).not.toContain(mailed.searchParams.get('token'));
});

test('a magic link in a new tab asks for the second step, and returns to the agent’s request', async ({
  page,
  context,
  newOrg,
  sandbox,
  errors,
}) => {
  errors.allow(/status of 410/);
  const { nextCode } = await turnOnTwoStep(newOrg);
  await newOrg.openRequest(page);
  await link(page, 'Email me a sign-in link').click();
  await button(page, 'Send link').waitFor();
  for (const email of ['nobody@example.com', newOrg.email]) {
    await page.getByLabel('Email').fill(email);
    await button(page, 'Send link').click();
    await expect(page.getByRole('status')).toHaveText(
      `If ${email} has an account, a link is on its way. It works once.`,
    );
    await button(page, 'Ask again').click();
  }
  const tab = await context.newPage();
  await steps.openMail(tab, newOrg.email);
  await expect(tab).toHaveURL(/\/magic$/);
  await button(tab, 'Sign in').click();
  await enterCode(tab, nextCode());
  await expect(heading(tab, 'Connect this agent?')).toBeVisible();

  await tab.goto(mailedLink(sandbox, newOrg.email).href);
  await button(tab, 'Sign in').click();
  await expect(alertOf(tab)).toContainText('has been used');
});

test('a reset takes the password as typed, keeps the second step and `next`, and leaves the keys alone', async ({
  page,
  newOrg,
  errors,
}) => {
  errors.allow(SIGNED_OUT);
  const password = '  Ｓpaces and ﬁgures stay  ';
  const { nextCode } = await turnOnTwoStep(newOrg);
  await page.goto('keys');
  await link(page, 'Forgot your password?').click();
  await expect(page.getByText('neither changes nor recovers your keys')).toBeVisible();
  await page.getByLabel('Email').fill(newOrg.email);
  await button(page, 'Send link').click();
  await link(page, 'Open the mailbox').waitFor();
  await steps.openMail(page, newOrg.email);
  await expect(page).toHaveURL(/\/reset$/);
  await expect(page.getByLabel('New password')).toHaveAttribute('autocomplete', 'new-password');
  await page.getByLabel('New password').fill(password);
  await button(page, 'Change password').click();
  await link(page, 'Sign in').click();
  await signIn(page, `  ${newOrg.email.toUpperCase()}\u00a0`, password);
  await enterCode(page, nextCode());
  await expect(heading(page, 'Keys')).toBeVisible();
  expect([(await newOrg.login(password)).status, (await newOrg.login(password.trim())).status]).toEqual([200, 401]);
});

test('`next` takes only paths on this origin', async ({ page, newOrg, agentSite }) => {
  for (const next of [`${agentSite}/done`, agentSite.replace('http:', ''), agentSite.replace('http://', '/\\')]) {
    await page.context().clearCookies();
    await page.goto(`login?next=${encodeURIComponent(next)}`);
    await signIn(page, newOrg.email);
    await expect(page).toHaveURL(new RegExp(`^${newOrg.origin}/dashboard/?$`));
  }
});
