import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';

/** The JS and CSS that the page has loaded so far: each file at gzip level 9, and as the server sent it. */
export async function loadedBytes(page: Page) {
  const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map((entry) => entry.toJSON()));
  const files = new Map(
    loaded.map(({ name, encodedBodySize }) => [/assets\/.+\.(js|css)$/.exec(name)?.[0], encodedBodySize]),
  );
  const total = { gzipped: 0, sent: 0 };
  for (const [file, sent] of files) {
    if (!file) continue;
    total.gzipped += gzipSync(readFileSync(`dist/${file}`), { level: 9 }).length;
    total.sent += sent;
  }
  return total;
}
