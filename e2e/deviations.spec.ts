// What only a real browser shows of a server that does otherwise. The rest is in src/app/deviations.test.tsx.
import { jsonReply, on, withSettings } from '../test/support/deviations/exchange.ts';
import { test } from './support/deviating.ts';
import { expect, SIGNED_OUT } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import { button, downloaded } from './support/steps.ts';

test('a token that chain-api rejects in a header that the page cannot read is renewed', async ({
  page,
  org: _signedIn,
  deviate,
  errors,
}) => {
  errors.allow(SIGNED_OUT);
  const tokens: (string | undefined)[] = [];
  const rejectFirstToken = on('listWitnesses', ({ headers }) => {
    tokens.push(headers.authorization);
    if (headers.authorization !== tokens[0]) return jsonReply({ witnesses: [], nextCursor: null });
    return { status: 401, headers: { 'www-authenticate': 'Bearer error="invalid_token"' }, body: '' };
  });
  deviate('chainApiHidesHeaders', 'otherScopeNamesConfigured', rejectFirstToken);
  const listed = page.waitForResponse(
    (response) => response.url().includes('//127.0.0.1') && response.status() === 200,
  );
  await page.goto('witnesses');
  await listed;
  expect(new Set(tokens).size).toBe(2);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('the links of config.json, and a setting that is left out', async ({ page, org: _signedIn, deviate }) => {
  const links = { termsUrl: '/terms', privacyUrl: '/privacy', supportUrl: '/support', billingUrl: '/billing' };
  deviate(withSettings({ ...links, fromNextRelease: true }));
  await page.goto('security');
  await inspect(page, 'site-links', 'There is no setting');
  await page.goto('signup');
  await inspect(page, 'signup-links', 'terms of service');
});

test('the keys outlast a logout that clears the browser’s storage', async ({ page, org, deviate, errors }) => {
  errors.allow(SIGNED_OUT);
  deviate('logoutClearsStorage');
  await page.goto('backup');
  await page.evaluate(() => localStorage.setItem('anything', 'else'));
  await button(page, 'Sign out').click();
  await expect(button(page, 'Sign in')).toBeVisible();
  expect(await page.evaluate(() => localStorage.getItem('anything'))).toBeNull();
  await page.goto('backup');
  const { text } = await downloaded(page, button(page, 'Download recovery file'));
  expect(JSON.parse(text).ownerPublicKey).toBe(org.owner.publicKey);
});

test('keys that cannot be stored again after such a logout are downloaded', async ({ page, org, deviate, errors }) => {
  errors.allow(SIGNED_OUT);
  deviate('logoutClearsStorage');
  await page.goto('backup');
  await expect(button(page, 'Download recovery file')).toBeVisible();
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  const { text } = await downloaded(page, button(page, 'Sign out'));
  expect(JSON.parse(text).ownerPublicKey).toBe(org.owner.publicKey);
  await expect(page.getByText('It has downloaded their recovery file')).toBeVisible();
});
