import type { Page } from '@playwright/test';

/** Has the browser write a PNG again as JPEG or WebP. */
export async function encoded(page: Page, png: Buffer, type: 'image/jpeg' | 'image/webp') {
  const base64 = await page.evaluate(
    async ([source, type]) => {
      const bitmap = await createImageBitmap(new Blob([Uint8Array.fromBase64(source)]));
      const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
      canvas.getContext('2d')!.drawImage(bitmap, 0, 0);
      return new Uint8Array(await (await canvas.convertToBlob({ type, quality: 0.85 })).arrayBuffer()).toBase64();
    },
    [png.toString('base64'), type],
  );
  return Buffer.from(base64, 'base64');
}

/** Marks a JPEG as a phone does when it is held upright: to be shown turned by a quarter. */
export function turnedByExif(jpeg: Buffer) {
  const exif = 'ffe10022 457869660000 4d4d002a00000008 0001 011200030000000100060000 00000000';
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from(exif.replaceAll(' ', ''), 'hex'), jpeg.subarray(2)]);
}

/** Puts a picture on the real clipboard, and presses the keys that paste it. */
export async function pastePicture(page: Page, png: Buffer) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((source) => {
    const picture = new Blob([Uint8Array.fromBase64(source)], { type: 'image/png' });
    return navigator.clipboard.write([new ClipboardItem({ 'image/png': picture })]);
  }, png.toString('base64'));
  await page.keyboard.press('ControlOrMeta+V');
}
