import type { Grey } from './grey.ts';

/** The QR library takes no picture with a side of more pixels than this. */
export const LONGEST_SIDE = 4096;
/** A picture is converted in strips, so that it is never in memory twice in full colour. */
const STRIP_HEIGHT = 256;

function newCanvas(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new TypeError('This browser has no canvas.');
  return context;
}

/** False where the browser answers with made-up pixels to prevent fingerprinting. Slight noise does no harm. */
export function canReadPixels(): boolean {
  const grey = 100;
  const context = newCanvas(16, 16);
  context.fillStyle = `rgb(${grey} ${grey} ${grey})`;
  context.fillRect(0, 0, 16, 16);
  const { data } = context.getImageData(0, 0, 16, 16);
  return data.every((value, index) => index % 4 === 3 || Math.abs(value - grey) < 16);
}

/** A grey copy, shrunk to what the QR library takes. */
export function toGrey(source: ImageBitmap | OffscreenCanvas): Grey {
  const scale = Math.min(1, LONGEST_SIDE / Math.max(source.width, source.height));
  const width = Math.max(1, Math.round(source.width * scale));
  const height = Math.max(1, Math.round(source.height * scale));
  const context = newCanvas(width, STRIP_HEIGHT);
  const data = new Uint8Array(width * height);
  for (let top = 0; top < height; top += STRIP_HEIGHT) {
    // Transparent parts count as white paper.
    context.fillStyle = '#fff';
    context.fillRect(0, 0, width, STRIP_HEIGHT);
    context.drawImage(source, 0, -top, width, height);
    const rgba = context.getImageData(0, 0, width, Math.min(STRIP_HEIGHT, height - top)).data;
    for (let from = 0, to = top * width; from < rgba.length; from += 4) {
      data[to++] = ((rgba[from] ?? 0) + 2 * (rgba[from + 1] ?? 0) + (rgba[from + 2] ?? 0)) >> 2;
    }
  }
  return { width, height, data };
}
