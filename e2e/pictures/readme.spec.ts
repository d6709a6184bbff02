import type { Page } from '@playwright/test';
import { Agent } from '../../sandbox/mcp/agent.ts';
import { expect, test } from '../support/fixtures.ts';
import { openSample } from '../support/sample.ts';
import { button } from '../support/steps.ts';

test.use({ deviceScaleFactor: 1.5 });

async function save(page: Page, name: string, { fullPage = false } = {}) {
  await page.evaluate(() => document.fonts.ready);
  await page.screenshot({ path: `docs/${name}.png`, fullPage });
}

test('the README’s pictures, from the sample organisation', async ({ page, sandbox }) => {
  await openSample(page, { keys: true });
  await page.setViewportSize({ width: 1180, height: 818 });
  await page.goto('./');
  await expect(page.getByText('The numbers, day by day')).toBeVisible();
  await save(page, 'overview');

  const redirectUri = 'https://ledger-helper.example/callback';
  await page.setViewportSize({ width: 580, height: 600 });
  await page.goto(await new Agent({ origin: sandbox.origin, name: 'Ledger helper', redirectUri }).requestConsent());
  await expect(button(page, 'Approve')).toBeEnabled();
  await save(page, 'consent', { fullPage: true });
});
