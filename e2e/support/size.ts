import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';

/** The JS and CSS that the page has loaded so far, each file at gzip level 9. */
export async function loadedBytes(page: Page) {
  const urls = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const files = new Set(urls.flatMap((url) => /assets\/.+\.(js|css)$/.exec(url)?.[0] ?? []));
  return [...files].reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`), { level: 9 }).length, 0);
}
