import { expect, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import { button, downloaded, link, restore } from './support/steps.ts';

test('the sandbox’s sample is restored with its labels, and its overview and list agree', async ({ page }) => {
  await page.goto('/');
  await button(page, 'Open a sample organisation').click();
  const code = await page.getByText(/^WV-/).innerText();
  await inspect(page, 'sandbox-sample', 'This is a sample');
  const backup = await downloaded(page, link(page, 'Download full backup'));
  await link(page, 'Open Restore').click();
  await restore(page, backup.path, code);
  await expect(page.getByText('Your labels and activity are back too.')).toBeVisible();

  await page.goto('./');
  await expect(page.getByText('Pilot bot has not been used for 41 days.')).toBeVisible();
  await expect(link(page, 'Agents 5 connected')).toBeVisible();
  await expect(page.getByText('Old laptop was disconnected')).toBeVisible();
  const busiest = link(page, /^Invoice pipeline \d+$/);
  const total = (await busiest.innerText()).split(' ').at(-1);
  await inspect(page, 'overview-sample', 'The numbers, day by day');

  await busiest.click();
  await page.getByLabel('Period').selectOption('Last 30 days');
  await page.getByLabel('Search by name').fill('invoice');
  await page.reload();
  await expect(page.getByText(`${total} witnesses found`)).toBeVisible();
  await expect(page.getByLabel('Search by name')).toHaveValue('invoice');

  await page.setViewportSize({ width: 1280, height: 800 });
  await link(page, 'Witnesses').click();
  await expect(page.getByText('Page 1')).toBeAttached();
  await expect(page.getByLabel('Search by name')).toHaveValue('');
  await expect(page.locator('tbody tr').nth(5)).toBeInViewport({ ratio: 1 });
  await inspect(page, 'witnesses-sample', /^Invoice \d/);
});
