// Runs pdf.js inside a worker, which has no DOM and whose policy allows no network, eval, WebAssembly or further script.
import { getDocument, VerbosityLevel, type PDFDocumentProxy, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import * as pdfjsWorker from 'pdfjs-dist/legacy/build/pdf.worker.mjs';
import * as z from 'zod/mini';
import type { Grey } from '../picture/grey.ts';
import { toGrey } from '../picture/pixels.ts';
import { startCounting, spend, withinBudget } from './memory-budget.ts';

/** About 190 dpi for A4, which gives each module of a sheet's QR code at least five pixels. */
const LONG_SIDE_PIXELS = 2200;

interface Canvas {
  canvas: OffscreenCanvas;
  context: OffscreenCanvasRenderingContext2D | null;
}

class OffscreenCanvasFactory {
  create(width: number, height: number): Canvas {
    spend(width * height * 4);
    const canvas = new OffscreenCanvas(width, height);
    return { canvas, context: canvas.getContext('2d', { willReadFrequently: true }) };
  }

  reset({ canvas }: Canvas, width: number, height: number): void {
    spend((width * height - canvas.width * canvas.height) * 4);
    Object.assign(canvas, { width, height });
  }

  destroy({ canvas }: Canvas): void {
    Object.assign(canvas, { width: 0, height: 0 });
  }
}

/** pdf.js makes its colour filters from SVG elements. A QR code is readable without them. */
class NoFilterFactory {
  addFilter = (): string => 'none';
  addHCMFilter = this.addFilter;
  addAlphaFilter = this.addFilter;
  addLuminosityFilter = this.addFilter;
  addHighlightHCMFilter = this.addFilter;
  destroy(): void {}
}

export function openPdf(data: Uint8Array): Promise<PDFDocumentProxy> {
  // With this global, pdf.js parses in the present thread and starts no worker of its own.
  Object.assign(globalThis, { pdfjsWorker });
  startCounting();
  const options = {
    data,
    CanvasFactory: OffscreenCanvasFactory,
    FilterFactory: NoFilterFactory,
    verbosity: VerbosityLevel.ERRORS,
    isEvalSupported: false,
    useWasm: false,
    useWorkerFetch: false,
    disableFontFace: true,
    // These two would let pdf.js decode pictures in memory that the budget cannot count.
    isImageDecoderSupported: false,
    isOffscreenCanvasSupported: false,
  };
  return withinBudget(() => getDocument(options).promise);
}

export async function drawPage(page: PDFPageProxy): Promise<Grey> {
  const size = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({ scale: LONG_SIDE_PIXELS / Math.max(size.width, size.height) });
  const canvas = new OffscreenCanvas(Math.ceil(viewport.width), Math.ceil(viewport.height));
  const options = {
    // pdf.js uses nothing of an HTMLCanvasElement that an OffscreenCanvas lacks.
    canvas: canvas as unknown as HTMLCanvasElement,
    viewport,
    // Drawing for display would wait for animation frames.
    intent: 'print',
  };
  await withinBudget(() => page.render(options).promise);
  const picture = toGrey(canvas);
  Object.assign(canvas, { width: 0, height: 0 });
  page.cleanup();
  return picture;
}

const textChunk = z.object({
  items: z.array(z.object({ str: z.optional(z.string()), hasEOL: z.optional(z.boolean()) })),
});

/** Stops soon after `maxLength` characters. */
export function textOfPage(page: PDFPageProxy, maxLength: number): Promise<string> {
  return withinBudget(async () => {
    const reader = page.streamTextContent().getReader();
    let text = '';
    while (text.length < maxLength) {
      const chunk = await reader.read();
      if (chunk.done) break;
      for (const { str = '', hasEOL } of textChunk.parse(chunk.value).items) text += hasEOL ? `${str}\n` : str;
    }
    return text;
  });
}
