import type { Page } from '@playwright/test';
import { dayOf } from '../src/lib/period.ts';
import { expect, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import { openSample } from './support/sample.ts';
import { button, downloaded, link, rewriteAnswer } from './support/steps.ts';

const daysAgo = (days: number) => dayOf(new Date(Date.now() - days * 86_400_000));
const rowsOf = (page: Page, ...texts: string[]) =>
  texts.reduce((rows, hasText) => rows.filter({ hasText }), page.locator('tbody tr'));
const exported = async (page: Page) => (await downloaded(page, button(page, 'Export CSV'))).text.trim().split('\r\n');

test('Activity has a row per event, and its filters apply to the export', async ({ page }) => {
  await openSample(page, { keys: true });
  await page.goto('./');
  await link(page.getByRole('navigation', { name: 'Main' }), 'Activity').click();
  await inspect(page, 'activity', 'Office desktop');
  // Eight keys came. One agent was disconnected, and its key was then revoked.
  await expect(rowsOf(page)).toHaveCount(10);
  await expect(rowsOf(page, 'Work laptop', 'Connected', 'Calls itself “Claude Code”', 'Vault code 1')).toHaveCount(1);

  await page.getByLabel('Agent or key').selectOption({ label: 'Old laptop' });
  await expect(rowsOf(page)).toHaveCount(3);
  await page.getByLabel('Period').selectOption('Last 7 days');
  await expect(rowsOf(page)).toHaveCount(2);
  await page.reload();
  await expect(rowsOf(page, 'Old laptop')).toHaveCount(2);
  const [, ...lines] = await exported(page);
  expect(lines).toEqual([
    expect.stringMatching(/^"[\d-]+T[\d:]+[+-]\d\d:\d\d","Key revoked","Took effect","Old laptop"/),
    expect.stringContaining('"Disconnected","Took effect","Old laptop","Claude Code","Needs no approval"'),
  ]);

  await page.goto('activity?from=2026-02-30');
  await expect(page.getByRole('alert')).toContainText('not a real date');
});

test('a review clears a period only when every read succeeded and every signer is known', async ({ page, errors }) => {
  errors.allow(/status of 500/);
  await openSample(page, { keys: true });
  await page.goto(`activity/review?from=${daysAgo(70)}&to=${daysAgo(0)}`);
  await inspect(page, 'access-review', 'All 8 signers of this period are accounted for');
  await expect(rowsOf(page, 'Invoice pipeline').locator('td').last()).toHaveText('160');
  await expect(rowsOf(page, 'The organisation’s own key', 'Admin', 'Signup')).toHaveCount(1);
  expect(await exported(page)).toHaveLength(9);
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByText('Reviewed by')).toBeVisible();
  await expect(page.getByRole('navigation', { name: 'Main' })).toBeHidden();
  await page.emulateMedia({ media: null });

  // Two of the signers came later than this, and older pages are left unread.
  const pages: string[] = [];
  page.on('request', (request) => /\/witnesses(\?|$)/.test(request.url()) && pages.push(request.url()));
  await page.goto(`activity/review?from=${daysAgo(14)}&to=${daysAgo(8)}`);
  await expect(page.getByText('All 6 signers of this period are accounted for')).toBeVisible();
  expect(pages.length).toBeLessThan(6);

  await page.route(/\/witnesses\?.*cursor/, (route) => route.fulfill({ status: 500, json: { message: 'Down' } }));
  await page.reload();
  await inspect(page, 'access-review-incomplete', 'This review is incomplete');
  await expect(page.getByText('accounted for')).toHaveCount(0);
  await expect(rowsOf(page, 'Not counted')).toHaveCount(6);
  for (const line of (await exported(page)).slice(1)) expect(line).toMatch(/"Not counted".*This review is incomplete/);
  await page.unrouteAll();

  await page.route('**/v1/oauth/sessions', (route) => route.fulfill({ status: 500, json: { message: 'Down' } }));
  await button(page, 'Try again').click();
  await expect(page.getByRole('alert')).toContainText('The list of agents could not be read');
});

test('a review opens with its exceptions', async ({ page }) => {
  const { history } = await openSample(page, { keys: true });
  const keyOf = (label: string) => Object.keys(history.keyNames).find((key) => history.keyNames[key] === label);
  const stranger = { publicKey: 'ab'.repeat(32), addedAt: new Date().toISOString(), revokedAt: null };
  await rewriteAnswer(page, '**/v1/account', (account) => ({
    ...account,
    signingKeys: [stranger, ...account.signingKeys.filter(({ publicKey }) => publicKey !== keyOf('Build server'))],
  }));
  await rewriteAnswer(page, '**/v1/oauth/sessions', ({ sessions }) => ({
    sessions: sessions.filter(({ signingKey }) => signingKey !== keyOf('Pilot bot')),
  }));
  await page.goto(`activity/review?from=${daysAgo(30)}&to=${daysAgo(0)}`);
  await inspect(page, 'access-review-exceptions', '3 of 9 signers are not accounted for');
  await expect(page.getByRole('main').getByRole('listitem')).toHaveText([
    'Build server: It recorded witnesses, but is not one of your keys.',
    'Unknown key abababab…abab: This browser does not know who holds this key.',
    'Pilot bot: Its agent is disconnected and can record nothing more, but its key is not revoked yet.',
  ]);
});
