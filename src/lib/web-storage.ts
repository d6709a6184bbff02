// Web storage is for conveniences, and never for a secret. It can be full or switched off, so nothing here throws.
import type * as z from 'zod/mini';

type Area = 'localStorage' | 'sessionStorage';

export function readStored<Value>(area: Area, name: string, schema: z.ZodMiniType<Value>): Value | undefined {
  try {
    return schema.parse(JSON.parse(window[area].getItem(name) ?? ''));
  } catch {
    return undefined;
  }
}

/** Null removes the entry. Returns whether the browser took it. */
export function writeStored(area: Area, name: string, value: unknown): boolean {
  try {
    if (value === null) window[area].removeItem(name);
    else window[area].setItem(name, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
