import { expect, type Page } from '@playwright/test';
import { button, downloaded, unlockWith } from './steps.ts';

export async function addShare(page: Page, share: string) {
  await page.getByLabel('Share', { exact: true }).fill(share);
  await button(page, 'Add share').click();
}

/** From Backup to the list of kits, for three holders or more. */
export async function makeKits(page: Page, code: string, holders = ['Ann', 'Bo', 'Cy']) {
  await button(page, 'Set up team recovery').click();
  for (const [at, name] of holders.entries()) {
    if (at >= 3) await button(page, 'Add a holder').click();
    await page.getByLabel(`Holder ${at + 1}`, { exact: true }).fill(name);
  }
  await button(page, 'Continue').click();
  await unlockWith(page, code);
  await expect(button(page, /^Save kit/)).toHaveCount(holders.length);
}

export async function saveKits(page: Page) {
  const kits: (Awaited<ReturnType<typeof downloaded>> & { share: string })[] = [];
  for (const save of await button(page, /^Save kit/).all()) {
    const file = await downloaded(page, save);
    kits.push({ ...file, share: JSON.parse(file.text).share });
  }
  return kits;
}
