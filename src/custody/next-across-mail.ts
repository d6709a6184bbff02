// A mailed link opens in a new tab and knows nothing of where the user was going, so the browser remembers for it.
import * as z from 'zod/mini';
import { safeNext } from './next.ts';
import { readStored, writeStored } from './web-storage.ts';

const NAME = 'witnium.next';
const LIFETIME = 30 * 60_000;
const remembered = z.object({ next: z.string(), until: z.number() });

export function rememberNext(next: string | null): void {
  writeStored('localStorage', NAME, next === null ? null : { next, until: Date.now() + LIFETIME });
}

export function recallNext(): string | null {
  const stored = readStored('localStorage', NAME, remembered);
  return stored && stored.until > Date.now() ? safeNext(stored.next) : null;
}
