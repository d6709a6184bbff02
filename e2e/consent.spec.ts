import { test as testWithDeviations } from './support/deviating.ts';
import { expect, SIGNED_OUT, test } from './support/fixtures.ts';
import { Org } from './support/org.ts';
import * as steps from './support/steps.ts';
import { dumpStored } from './support/storage.ts';

const { alertOf, answerAtAgent, approveWithCode, button, finishAtAgent, heading, rewriteAnswer } = steps;
const DETAILS = '**/interaction/*/sign-keys';

test('it shows who asks, where, for what and for whom, and signs exactly the messages shown', async ({ page, org }) => {
  await rewriteAnswer(page, DETAILS, (request) => ({ ...request, addMessage: 'server text', message: 'server text' }));
  await org.openRequest(page, { name: '<img src=x>\u202eClaude\u2066' });
  const main = page.getByRole('main');
  await expect(main.locator('dd bdi').first()).toHaveText('<img src=x>Claude');
  await expect(main).toContainText(/self-declared.*program on this computer.*127\.0\.0\.1:\d+/);
  await expect(main.getByRole('listitem')).toHaveText([/^Read your/, /^Record witnesses/, /^Stay connected/]);
  await expect(main).toContainText(`${org.orgName}${org.email}`);
  await page.getByText('Show the exact messages').click();
  const shown = await page.locator('pre').allInnerTexts();
  await page.getByLabel('Label').fill('Work laptop');
  const posted = page.waitForRequest((request) => request.method() === 'POST');
  await approveWithCode(page, org.code);
  await answerAtAgent(page);

  const [{ signingKey: key }] = await org.sessions();
  expect(shown).toEqual([
    `{"op":1,"contract":"${org.address}","nonce":1,"newKey":"${key}"}`,
    `{"op":2,"contract":"${org.address}","nonce":2,"key":"${key}"}`,
  ]);
  expect((await posted).postDataJSON()).toEqual({
    addOwnerSignature: org.sign(1, { kind: 'add', key }),
    revokeOwnerSignature: org.sign(2, { kind: 'revoke', key }),
    revokeNonce: '2',
  });
  await page.goto('agents');
  await expect(steps.row(page, 'Work laptop')).toContainText('<img src=x>Claude');
});

test('in a popup, Approve and Deny both reach a callback that redirects again, and the opener is kept', async ({
  page,
  org,
}) => {
  await page.goto(org.agentSite);
  for (const answer of ['Approve', 'Deny']) {
    const url = await org.newAgent().requestConsent();
    const [popup] = await Promise.all([
      page.waitForEvent('popup'),
      page.evaluate((url) => void open(url, '_blank', 'popup'), url),
    ]);
    await (answer === 'Deny' ? button(popup, 'Deny').click() : approveWithCode(popup, org.code));
    expect((await answerAtAgent(popup)).get('error')).toBe(answer === 'Deny' ? 'access_denied' : null);
    expect(await popup.evaluate(() => opener !== null)).toBe(true);
  }
  expect(await org.sessions()).toHaveLength(1);
});

test('a double click, Back and a second tab on one request give one grant', async ({ page, context, org, errors }) => {
  errors.allow(/status of 410/);
  await org.openRequest(page);
  const twin = await context.newPage();
  await twin.goto(page.url());
  await button(twin, 'Approve').click();
  await button(page, 'Approve').click();
  await page.getByLabel('Vault code').fill(org.code);
  await button(page, 'Unlock').dblclick();
  await answerAtAgent(page);
  await page.goBack();
  await expect(alertOf(page)).toContainText('start again from your app');
  await steps.unlockWith(twin, org.code);
  await expect(alertOf(twin)).toContainText('start again from your app');
  expect([(await org.sessions()).length, (await dumpStored(twin)).signatures.length]).toEqual([1, 2]);
});

test('two requests in two tabs both finish, approved at the same moment', async ({ page, context, org }) => {
  const tabs = [page, await context.newPage()];
  const agents = await Promise.all(tabs.map((tab) => org.openRequest(tab)));
  for (const tab of tabs) await button(tab, 'Approve').click();
  await Promise.all(tabs.map((tab) => steps.unlockWith(tab, org.code)));
  await Promise.all(tabs.map((tab, index) => finishAtAgent(tab, agents[index])));
  expect(await org.activeKeys()).toHaveLength(3);
});

test('a nonce that goes stale on the way comes back to the page, and a second approval finishes', async ({
  page,
  org,
}) => {
  const agent = await org.openRequest(page);
  let interfered = false;
  await page.route(DETAILS, async (route) => {
    if (route.request().method() === 'POST' && !interfered) interfered = Boolean(await org.operate({ kind: 'pause' }));
    await route.continue();
  });
  await approveWithCode(page, org.code);
  await expect(alertOf(page)).toContainText('Approve again');
  await approveWithCode(page, org.code);
  await finishAtAgent(page, agent);
});

test('Approve is disabled for a moment on appearing and on regaining focus, and goes when the request expires', async ({
  page,
  org,
}) => {
  await org.openRequest(page);
  await expect(button(page, 'Approve')).toBeEnabled();
  await page.addInitScript(() => {
    new MutationObserver(() => {
      const approve = [...document.querySelectorAll('button')].find(({ textContent }) => textContent === 'Approve');
      if (approve) document.body.dataset.firstSeen ??= `disabled: ${approve.ariaDisabled}`;
    }).observe(document, { subtree: true, childList: true });
  });
  await page.clock.install();
  await page.reload();
  await expect(page.locator('body')).toHaveAttribute('data-first-seen', 'disabled: true');
  await expect(button(page, 'Approve')).toBeEnabled();

  await page.clock.pauseAt(Date.now() + 60_000);
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(button(page, 'Approve')).toBeDisabled();
  await button(page, 'Approve').click({ force: true });
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.clock.resume();
  await expect(button(page, 'Approve')).toBeEnabled();
  await page.clock.fastForward('16:00');
  await expect(alertOf(page)).toContainText('start again from your app');
});

test('at 400% zoom the dialog opens at what is signed, and Deny while offline stays on the page', async ({
  page,
  context,
  org,
  errors,
}) => {
  errors.allow(/ERR_INTERNET_DISCONNECTED/);
  await page.setViewportSize({ width: 320, height: 200 });
  await org.openRequest(page);
  await button(page, 'Approve').click();
  await expect(heading(page, 'Approve this agent?')).toBeInViewport({ ratio: 1 });
  await expect(page.getByText('The agent that calls itself')).toBeInViewport();
  await page.keyboard.press('Escape');

  await context.setOffline(true);
  await button(page, 'Deny').click();
  await expect(alertOf(page)).toContainText('Your answer was not sent');
  await context.setOffline(false);
  await button(page, 'Deny').click();
  expect((await answerAtAgent(page)).get('error')).toBe('access_denied');
});

test('framing is refused', async ({ page, org, errors }) => {
  errors.allow(/frame-ancestors/);
  await page.goto(org.agentSite);
  const refusal = page.waitForEvent('console', (message) => message.text().includes('frame-ancestors'));
  await page.setContent(`<iframe src="${org.origin}/dashboard/consent/abc"></iframe>`);
  await refusal;
  await expect(page.frameLocator('iframe').locator('#root')).toHaveCount(0);
});

test('switching account keeps the request', async ({ page, org, sandbox, agentSite, errors }) => {
  errors.allow(SIGNED_OUT);
  const second = await Org.create(sandbox, agentSite, 'Second Ltd');
  await second.storeKeys(page);
  const agent = await org.openRequest(page);
  await button(page, 'Switch account').click();
  await steps.signIn(page, second.email);
  await expect(heading(page, 'Connect this agent?')).toBeVisible();
  await expect(page.getByText('Second Ltd')).toBeVisible();
  await approveWithCode(page, second.code);
  await finishAtAgent(page, agent);
  expect([(await org.sessions()).length, (await second.sessions()).length]).toEqual([0, 1]);
});

test('with a clock that is 30 minutes fast, one client is approved twice, and told that it is connected', async ({
  page,
  org,
}) => {
  await page.clock.install({ time: Date.now() + 30 * 60_000 });
  await org.approveAgent(page);
  await org.openRequest(page);
  await expect(page.getByText('This agent may be connected already')).toBeVisible();
  await approveWithCode(page, org.code);
  await answerAtAgent(page);
  expect(await org.sessions()).toHaveLength(2);
});

testWithDeviations(
  'where the server has no route for Deny, nothing is granted, and Back shows the request as still open',
  async ({ page, org, deviate, errors }) => {
    errors.allow(/status of 404/);
    deviate('denyMissing');
    await org.openRequest(page);
    await button(page, 'Deny').click();
    await expect(page.getByText('Not Found')).toBeVisible();
    await page.goBack();
    await expect(heading(page, 'Connect this agent?')).toBeVisible();
    expect([await org.sessions(), (await dumpStored(page)).signatures]).toEqual([[], []]);
    await page.goto('backup');
    await expect(button(page, 'Download recovery file')).toBeVisible();
  },
);
