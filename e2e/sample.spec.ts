import { expect, test } from './support/fixtures.ts';
import { button, downloaded, heading, link, restore } from './support/steps.ts';

test('the sandbox’s sample signs in, and its recovery file opens with its code', async ({ page }) => {
  await page.goto('/');
  await button(page, 'Open a sample organisation').click();
  const code = await page.getByText(/^WV-/).innerText();
  const file = await downloaded(page, link(page, 'Download recovery file'));
  await link(page, 'Open Restore').click();
  await restore(page, file.path, code);
  await expect(heading(page, 'Keys restored')).toBeVisible();
});
