// pdf.js has no limit on what it unpacks, so a PDF of a few kilobytes can make it take gigabytes. It unpacks into typed
// arrays, collects drawing commands in lists, and draws on canvases, so those three are counted. That means replacing
// built-in functions, which is acceptable only because the PDF worker does nothing else and is ended after one file.
import { VaultError } from '../../vault/format.ts';

/** For opening the file, and then for each page. It is enough for a black-and-white A4 scan at 600 dpi. */
const BUDGET_BYTES = 240 * 2 ** 20;

/** An estimate for an item of a list, with the object behind it. It allows about two million of them. */
const BYTES_PER_LIST_ITEM = 128;

const TYPED_ARRAYS = [
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
];

function tooComplex(): VaultError {
  return new VaultError(
    'too-large',
    'This PDF is too large or too complex to be read here. Open it, take a screenshot of its QR code and use that picture. Or scan the page at 300 dpi.',
  );
}

/** Undefined outside `withinBudget`, where nothing is counted. */
let budget: { bytesLeft: number; onExceeded: (error: Error) => void } | undefined;

/** Call it before taking the memory. Once the budget is exceeded, every further call throws too. */
export function spend(bytes: number): void {
  if (!budget || !(bytes > 0)) return;
  budget.bytesLeft -= bytes;
  if (budget.bytesLeft >= 0) return;
  budget.onExceeded(tooComplex());
  throw tooComplex();
}

function countTypedArrays(): void {
  for (const type of TYPED_ARRAYS) {
    const counted = new Proxy(type, {
      construct(target, parameters: unknown[]): object {
        const [length] = parameters;
        if (typeof length === 'number') spend(length * type.BYTES_PER_ELEMENT);
        return Reflect.construct(target, parameters);
      },
    });
    Reflect.set(globalThis, type.name, counted);
  }
  // Without the browser's decompressor, whose output cannot be counted, pdf.js uses its own.
  Reflect.set(globalThis, 'DecompressionStream', undefined);
}

function countListItems(): void {
  const { push } = Array.prototype;
  Reflect.set(Array.prototype, 'push', function (this: unknown[], ...items: unknown[]): number {
    spend(items.length * BYTES_PER_LIST_ITEM);
    return push.apply(this, items);
  });
}

export function startCounting(): void {
  countTypedArrays();
  countListItems();
}

/** Rejects as soon as the budget is exceeded, because pdf.js catches most errors and goes on. */
export async function withinBudget<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = await new Promise<Result>((resolve, reject) => {
    budget = { bytesLeft: BUDGET_BYTES, onExceeded: reject };
    work().then(resolve, reject);
  });
  // After a failure the budget stays in force, since pdf.js may still be at work until the worker is ended.
  budget = undefined;
  return result;
}
