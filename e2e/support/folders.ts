import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Page } from '@playwright/test';
import { scratchFolder } from '../../test/support/sandbox.ts';
import { button } from './steps.ts';

/** Writes a folder named "board" with these files, and returns its path. */
export function folderOf(files: Record<string, string>) {
  const folder = join(scratchFolder(), 'board');
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Chooses a folder to witness or seal, through the browser's picker. */
export async function chooseFolder(page: Page, folder: string) {
  const opener = button(page.locator('section', { hasText: 'File to witness' }), 'choose a folder');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), opener.click()]);
  await chooser.setFiles(folder);
}
