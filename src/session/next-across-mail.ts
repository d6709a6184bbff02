// A mailed link opens in a new tab, which does not know where the admin was going. So that is kept in localStorage.
import * as z from 'zod/mini';
import { safeNext } from '../lib/next.ts';
import { readStored, writeStored } from '../lib/web-storage.ts';

const STORAGE_KEY = 'witnium.next';
const LIFETIME_MS = 30 * 60_000;
const remembered = z.object({ next: z.nullable(z.string()), email: z.optional(z.string()), until: z.number() });

/** `next` is the path to return to. With neither that nor an email address, what was remembered is cleared. */
export function rememberNext(next: string | null, email?: string): void {
  writeStored('localStorage', STORAGE_KEY, next || email ? { next, email, until: Date.now() + LIFETIME_MS } : null);
}

export function recallNext(): { next: string | null; email?: string } {
  const stored = readStored('localStorage', STORAGE_KEY, remembered);
  return stored && stored.until > Date.now() ? { next: safeNext(stored.next), email: stored.email } : { next: null };
}
