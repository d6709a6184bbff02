// A mailed link opens in a new tab and knows nothing of how it was asked for, so the browser remembers for it.
import * as z from 'zod/mini';
import { safeNext } from '../shared/next.ts';
import { readStored, writeStored } from '../shared/web-storage.ts';

const NAME = 'witnium.next';
const LIFETIME = 30 * 60_000;
const remembered = z.object({ next: z.nullable(z.string()), email: z.optional(z.string()), until: z.number() });

/** With neither a place to go nor an address, it forgets. */
export function rememberNext(next: string | null, email?: string): void {
  writeStored('localStorage', NAME, next || email ? { next, email, until: Date.now() + LIFETIME } : null);
}

export function recallNext(): { next: string | null; email?: string } {
  const stored = readStored('localStorage', NAME, remembered);
  return stored && stored.until > Date.now() ? { next: safeNext(stored.next), email: stored.email } : { next: null };
}
