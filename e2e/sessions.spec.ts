import type { BrowserContext, Page, Route } from '@playwright/test';
import type { Sandbox } from '../sandbox/server.ts';
import { randomHash } from '../test/support/sandbox.ts';
import { expect, SIGNED_OUT, test } from './support/fixtures.ts';
import { Org } from './support/org.ts';
import { alertOf, button, heading, link, refocus, rewriteAnswer, signIn } from './support/steps.ts';
import { dumpStored, dumpWebStorage } from './support/storage.ts';

const expireAccessTokens = (sandbox: Sandbox) => sandbox.db.run("DELETE FROM oauth WHERE model = 'AccessToken'");
const listLoaded = (page: Page) =>
  page.waitForResponse(
    (response) => response.url().includes('/witnesses') && response.url().includes('/v5/') && response.ok(),
  );

function recordGrantTypes(context: BrowserContext) {
  const types: string[] = [];
  context.on('request', (request) => request.url().endsWith('/token') && types.push(request.postDataJSON().grant_type));
  return types;
}

test('bearer tokens: code with PKCE, the token in memory only, refresh by cookie, and no agent listed', async ({
  page,
  context,
  org,
}) => {
  const grants = recordGrantTypes(context);
  const [authorization, exchange, list] = [
    page.waitForRequest('**/auth?*'),
    page.waitForResponse('**/token'),
    listLoaded(page),
  ];
  await page.goto('witnesses');
  expect(new URL((await authorization).url()).searchParams.get('code_challenge_method')).toBe('S256');
  const tokens = await (await exchange).json();
  expect(tokens).not.toHaveProperty('refresh_token');
  expect((await list).request().headers().authorization).toBe(`Bearer ${tokens.access_token}`);
  const stored = (await dumpWebStorage(page)) + JSON.stringify([await dumpStored(page), await context.cookies()]);
  expect(stored).not.toContain(tokens.access_token);
  expect(stored).not.toContain((await exchange).request().postDataJSON().code_verifier);
  expect((await context.cookies()).find(({ name }) => name === 'wac_refresh')).toMatchObject({
    httpOnly: true,
    path: '/token',
  });

  await Promise.all([listLoaded(page), page.reload()]);
  expect(grants).toEqual(['authorization_code', 'refresh_token']);
  expect([await org.sessions(), await org.activeKeys()]).toEqual([[], [org.signing.publicKey]]);
});

test('ten requests that get 401 together cause one refresh', async ({ page, context, org, sandbox, errors }) => {
  errors.allow(SIGNED_OUT);
  for (let keys = 0; keys < 9; keys++) await org.operate({ kind: 'add', key: randomHash() });
  await Promise.all([listLoaded(page), page.goto('witnesses')]);
  const grants = recordGrantTypes(context);
  expireAccessTokens(sandbox);

  // Each choice of signer asks for a list. All ten are held, and then let go at once.
  const held = [];
  let answered = 0;
  await page.route('**/v5/**', (route) => (held.length < 10 ? held.push(route) : route.continue()));
  page.on('response', (response) => response.url().includes('signer=') && response.ok() && answered++);
  for (let index = 1; index <= 10; index++) {
    await page.getByLabel('Signed by').selectOption({ index });
    await expect.poll(() => held.length).toBe(index);
  }
  await Promise.all(held.map((route) => route.continue()));
  await expect.poll(() => answered).toBe(10);
  expect(grants).toEqual(['refresh_token']);
});

test('two tabs that refresh together do not end each other’s grant', async ({
  page,
  context,
  org: _signedIn,
  sandbox,
  errors,
}) => {
  errors.allow(SIGNED_OUT);
  const grants = recordGrantTypes(context);
  const tabs = [page, await context.newPage()];
  await Promise.all(tabs.flatMap((tab) => [listLoaded(tab), tab.goto('witnesses')]));
  const held: Route[] = [];
  await context.route('**/token', (route) => held.push(route));
  const tabsWaitingTheirTurn = async () => (await page.evaluate(() => navigator.locks.query())).pending!.length;

  for (let round = 0; round < 2; round++) {
    expireAccessTokens(sandbox);
    const loaded = tabs.map(listLoaded);
    await Promise.all(tabs.map(refocus));
    // The race is on once both tabs want a token. Only one of them may have asked for it.
    await expect.poll(async () => held.length + (await tabsWaitingTheirTurn())).toBe(2);
    for (const _tab of tabs) {
      await expect.poll(() => held.length).toBe(1);
      await held.pop()!.continue();
    }
    await Promise.all(loaded);
  }
  expect(grants).toEqual(['authorization_code', ...Array(5).fill('refresh_token')]);
});

test('where accounts shows a page before granting a token, the login goes through it and comes back', async ({
  page,
  org,
}) => {
  await page.route('**/auth?*', (route) => route.fulfill({ contentType: 'text/html', body: '<h1>Confirm</h1>' }), {
    times: 1,
  });
  await page.goto(`witnesses?signer=${org.signing.publicKey}`);
  await expect(alertOf(page)).toContainText('confirm your sign-in');
  const verifier = page.waitForRequest('**/token');
  await button(page, 'Continue to Witnium').click();
  expect((await verifier).postDataJSON()).toHaveProperty('code_verifier');
  await expect(page.getByText('No witness matches')).toBeVisible();
  await expect(page).toHaveURL(`witnesses?signer=${org.signing.publicKey}`);
});

test('a wrong oauthClientId is named, with the setting to look at', async ({ page, org: _signedIn, errors }) => {
  errors.allow(/status of 40[01]/);
  await rewriteAnswer(page, '**/config.json', (config) => ({ ...config, oauthClientId: 'dashbored' }));
  await page.goto('witnesses');
  await expect(alertOf(page)).toContainText(/invalid_client \(.+\).*oauthClientId in config\.json/);
});

test('an expired session leads to sign-in and back to the same place', async ({ page, org, sandbox, errors }) => {
  errors.allow(SIGNED_OUT);
  await page.goto('security');
  await expect(heading(page, 'Security')).toBeVisible();
  sandbox.db.run('UPDATE tokens SET expiresAt = 0 WHERE userId = ?', (await org.account()).userId);
  await button(page, 'Set up two-step').click();
  await signIn(page, org.email);
  await expect(heading(page, 'Security')).toBeVisible();
});

test('signing out reaches other tabs, and the next user sees nothing of the last', async ({
  page,
  context,
  org,
  sandbox,
  agentSite,
  errors,
}) => {
  errors.allow(SIGNED_OUT);
  await (await org.connectAgent({ name: 'Confidential agent' })).witness(randomHash());
  const nextUser = await Org.create(sandbox, agentSite, 'Second Ltd');
  const other = await context.newPage();
  const [list] = await Promise.all([listLoaded(other), other.goto('witnesses'), page.goto('agents')]);
  await expect(other.getByRole('table')).toContainText('Confidential agent');
  const withToken = (url: string) => context.request.get(url, { headers: list.request().headers() });
  expect((await withToken(list.url().replace(org.address, nextUser.address))).status()).toBe(403);
  await button(page, 'Sign out').click();
  await expect(page).toHaveURL('login');
  await expect(heading(other, 'Sign in')).toBeVisible();
  expect((await context.cookies()).filter(({ name }) => name.startsWith('wac_'))).toEqual([]);
  expect((await withToken(list.url())).status()).toBe(401);

  await other.evaluate(() => {
    new MutationObserver(
      () => /Confidential|Acme/.test(document.body.innerText) && console.error('The last user showed'),
    ).observe(document.body, { subtree: true, childList: true });
  });
  await signIn(other, nextUser.email);
  await expect(other.getByText('No witnesses yet')).toBeVisible();
  await link(other, 'Agents').click();
  await expect(other.getByText('No agents are connected')).toBeVisible();
});
