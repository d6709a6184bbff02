// A verification link does not say whose it is, so this browser notes the addresses that it has signed up.
import * as z from 'zod/mini';
import { readStored, writeStored } from '../lib/web-storage.ts';

const STORAGE_KEY = 'witnium.unverified';

function unverified(): string[] {
  return readStored('localStorage', STORAGE_KEY, z.array(z.string())) ?? [];
}

export function noteUnverified(email: string): void {
  writeStored('localStorage', STORAGE_KEY, [...new Set([...unverified(), email])]);
}

/** Without an address, it forgets them all. */
export function forgetUnverified(email?: string): void {
  const others = email === undefined ? [] : unverified().filter((other) => other !== email);
  writeStored('localStorage', STORAGE_KEY, others.length > 0 ? others : null);
}

/** The address that waits to be verified. Undefined if there are none, or several. */
export function awaitedEmail(): string | undefined {
  const [email, ...others] = unverified();
  return others.length === 0 ? email : undefined;
}
