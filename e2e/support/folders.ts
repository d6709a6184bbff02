import type { Page } from '@playwright/test';
import { button } from './steps.ts';

/** Chooses a folder to witness or seal, through the browser's picker. */
export async function chooseFolder(page: Page, folder: string) {
  const opener = button(page.locator('section', { hasText: 'File to witness' }), 'choose a folder');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), opener.click()]);
  await chooser.setFiles(folder);
}
