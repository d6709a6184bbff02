import type { Page } from '@playwright/test';

/** Chooses a folder to witness or seal, through the browser's picker. */
export async function chooseFolder(page: Page, folder: string) {
  await page.getByLabel('Folder to seal').setInputFiles(folder);
}
