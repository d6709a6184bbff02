// pdf.js has no limit on what it unpacks, so a PDF of a few kilobytes can make it take gigabytes, and a browser offers no
// way to limit a worker's memory. So this file counts the four ways in which pdf.js takes much of it:
//
// - It unpacks data into typed arrays. Their global constructors are replaced by ones that count the length first.
// - It collects drawing commands in lists. `Array.prototype.push` is replaced by one that counts the items first.
// - It builds text a character at a time, with no limit where it searches a damaged file. `String.fromCharCode` is counted.
// - It draws on canvases. pdf-pages.ts counts those as it makes them.
//
// Replacing built-in functions is acceptable only because the PDF worker does nothing else and is ended after one file.
// The page's own are untouched. The count starts afresh for each page, so a long PDF is no likelier to be refused than
// a short one. Within a page it only rises, since nothing tells when memory is freed.
import { VaultError } from '../../vault/format.ts';

/** For opening the file, and then for each page. It allows an A4 scan at 400 dpi in colour, or 600 in black and white. */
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
        // Given a buffer, a typed array takes no new memory. Given another array, it copies what was counted before.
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

function countCharacters(): void {
  const { fromCharCode } = String;
  String.fromCharCode = (...codes) => {
    // Each piece that is added to a string is an object of its own, until the string is read.
    spend(BYTES_PER_LIST_ITEM);
    return fromCharCode(...codes);
  };
}

/** Replaces the built-in functions for the rest of this worker's life. */
export function startCounting(): void {
  countTypedArrays();
  countListItems();
  countCharacters();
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
