import { z } from 'zod';
import { excerpt } from '../terminal.ts';

/** Thrown for a part of an OpenAPI file on which no verdict can be given. */
export class Unreadable extends Error {}

export const MAX_DEPTH = 32;
/** How many characters of the file one reader may go through. A part counts again each time that it is referred to. */
const READING_LIMIT = 500_000;
/** Even the smallest part takes time to read. */
const LEAST_COST = 200;

const reference = z.object({ $ref: z.string().optional().catch(undefined) });

function lengthAsJson(node: unknown): number {
  try {
    return JSON.stringify(node ?? null).length;
  } catch {
    // It is nested too deeply to be written out.
    return Infinity;
  }
}

/** Undoes the escapes of a URL fragment and of a JSON Pointer. */
function unescapeStep(step: string): string {
  return step
    .replace(/%[0-7][0-9a-f]/gi, decodeURIComponent)
    .replaceAll('~1', '/')
    .replaceAll('~0', '~');
}

/**
 * Reads the parts of an OpenAPI file that describe one route. A few references that each name the next one several times
 * would take hours to follow, so a reader gives up after a fixed amount of work.
 */
export class DocumentReader {
  readonly #document: unknown;
  #charactersLeft = READING_LIMIT;

  constructor(document: unknown) {
    this.#document = document;
  }

  /** `copies` is how many times the caller will go through what it reads. */
  read<Value>(schema: z.ZodType<Value>, node: unknown, copies = 1): Value {
    if (this.#charactersLeft > 0) this.#charactersLeft -= LEAST_COST + copies * lengthAsJson(node);
    if (this.#charactersLeft <= 0) throw new Unreadable('it is too large with its references written out');
    const parsed = schema.safeParse(node);
    if (parsed.success) return parsed.data;
    const keyword = parsed.error.issues[0]?.path.join('.');
    throw new Unreadable(keyword ? `its "${excerpt(keyword)}" is not understood` : 'it is not an object');
  }

  /** The part that a `$ref` points to. */
  target(pointer: string): unknown {
    let node = pointer.startsWith('#/') ? this.#document : undefined;
    for (const step of pointer.split('/').slice(1).map(unescapeStep)) {
      node = node instanceof Object && Object.hasOwn(node, step) ? Reflect.get(node, step) : undefined;
    }
    if (node === undefined) throw new Unreadable(`the reference ${excerpt(pointer)} does not resolve within the file`);
    return node;
  }

  /** Reads a part that is not a schema, and may be a `$ref` to the real one. */
  readResolved<Value>(schema: z.ZodType<Value>, node: unknown, depth = 0): Value {
    if (depth > MAX_DEPTH) throw new Unreadable('it refers to itself without end');
    const { $ref } = this.read(reference, node);
    return $ref === undefined ? this.read(schema, node) : this.readResolved(schema, this.target($ref), depth + 1);
  }
}
