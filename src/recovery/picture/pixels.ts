import { breathe, type Grey } from './grey.ts';

/** The most that the QR library takes. */
const LONGEST_SIDE = 4096;
const STRIP = 256;

/** Through `createImageBitmap`, since an image element would need a blob: URL, which the CSP refuses. */
export async function pixelsOf(file: Blob, [statedWidth, statedHeight]: [number, number]): Promise<Grey> {
  const shrink = LONGEST_SIDE / Math.max(statedWidth, statedHeight);
  // With the width alone the proportions are kept, even where EXIF turns the picture.
  const resize: ImageBitmapOptions = { resizeWidth: Math.ceil(statedWidth * shrink), resizeQuality: 'medium' };
  const bitmap = await createImageBitmap(file, shrink < 1 ? resize : {});
  try {
    const scale = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height));
    const width = Math.max(1, Math.round(bitmap.width * scale));
    const height = Math.max(1, Math.round(bitmap.height * scale));
    const canvas = Object.assign(document.createElement('canvas'), { width, height: STRIP });
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (!context) throw new Error('This browser has no canvas.');
    const data = new Uint8Array(width * height);
    for (let top = 0; top < height; top += STRIP) {
      // What is transparent is paper.
      context.fillStyle = '#fff';
      context.fillRect(0, 0, width, STRIP);
      context.drawImage(bitmap, 0, -top, width, height);
      const rgba = context.getImageData(0, 0, width, Math.min(STRIP, height - top)).data;
      for (let from = 0, to = top * width; from < rgba.length; from += 4) {
        data[to++] = ((rgba[from] ?? 0) + 2 * (rgba[from + 1] ?? 0) + (rgba[from + 2] ?? 0)) >> 2;
      }
      await breathe();
    }
    return { width, height, data };
  } finally {
    bitmap.close();
  }
}
