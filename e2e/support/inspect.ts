import AxeBuilder from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

const VIEWS = [
  { name: 'light', colorScheme: 'light', width: 1200 },
  { name: 'dark-320', colorScheme: 'dark', width: 320 },
  ...(process.env.SCREENSHOTS
    ? ([
        { name: 'dark', colorScheme: 'dark', width: 1200 },
        { name: 'light-320', colorScheme: 'light', width: 320 },
      ] as const)
    : []),
] as const;

/** Once `shows` is on the screen: no axe violation and no sideways scrolling, in each view. */
export async function inspect(page: Page, name: string, shows: string | RegExp) {
  await expect(page.getByText(shows).filter({ visible: true }).first()).toBeVisible();
  const fullPage = !(await page.getByRole('dialog').isVisible());
  for (const view of VIEWS) {
    await page.emulateMedia({ colorScheme: view.colorScheme });
    await page.setViewportSize({ width: view.width, height: 800 });
    if (process.env.SCREENSHOTS) await page.screenshot({ path: `screenshots/${name}.${view.name}.png`, fullPage });
    // Sending axe to the page takes longer than running it, so it is sent once for each document.
    const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined;
    const { violations } = await new AxeBuilder({ page, axeSource })
      .setLegacyMode()
      .options({ preload: false, resultTypes: ['violations'] })
      .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'])
      .analyze();
    expect
      .soft(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        `${name}, ${view.name}`,
      )
      .toEqual([]);
    const overflow = await page.evaluate(() =>
      [document.documentElement, ...document.querySelectorAll('dialog')].some(
        (box) => box.scrollWidth > box.clientWidth,
      ),
    );
    expect.soft(overflow, `${name}, ${view.name} scrolls sideways`).toBe(false);
  }
  // At 320 px the menu is folded away.
  await page.setViewportSize({ width: VIEWS[0].width, height: 800 });
}
