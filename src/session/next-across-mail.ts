// A mailed link opens in a new tab, which does not know where the admin was going. So that is kept in localStorage.
import * as z from 'zod/mini';
import { safeNext } from '../lib/next.ts';
import { readStored, writeStored } from '../lib/web-storage.ts';

const STORAGE_KEY = 'witnium.next';
const LIFETIME_MS = 30 * 60_000;
const remembered = z.object({ next: z.nullable(z.string()), until: z.number() });

/** `next` is the path to return to. Null clears it. */
export function rememberNext(next: string | null): void {
  writeStored('localStorage', STORAGE_KEY, next ? { next, until: Date.now() + LIFETIME_MS } : null);
}

export function recallNext(): string | null {
  const stored = readStored('localStorage', STORAGE_KEY, remembered);
  return stored && stored.until > Date.now() ? safeNext(stored.next) : null;
}
