import type { Locator } from '@playwright/test';

/** A drop by the browser itself, which alone can carry a folder. */
export async function dropPaths(field: Locator, files: string[]) {
  const page = field.page();
  const cdp = await page.context().newCDPSession(page);
  const box = (await field.boundingBox())!;
  const at = { x: box.x + box.width / 2, y: box.y + box.height / 2, data: { items: [], files, dragOperationsMask: 1 } };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await cdp.send('Input.dispatchDragEvent', { type, ...at });
}
