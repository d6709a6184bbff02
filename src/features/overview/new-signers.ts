import { useEffect, useState } from 'react';
import * as z from 'zod/mini';
import type { KeyInfo } from '../../contract/key-roles.ts';
import { readStored, writeStored } from '../../lib/web-storage.ts';

const keyList = z.array(z.string());

interface NewSigners {
  keys: KeyInfo[];
  /** Takes them as seen. Until then they are pointed out on every visit. */
  acknowledge: () => void;
}

/**
 * The signers that were not there at the last visit and were not approved here. One that has been revoked again counts
 * too. A first visit has nothing to compare with, and only notes what is there.
 */
export function useNewSigners(ownerKey: string, keys: KeyInfo[], approvedHere: Set<string>): NewSigners {
  const storageKey = `witnium.signersSeen:${ownerKey}`;
  const publicKeys = keys.map(({ publicKey }) => publicKey);
  const [seen, setSeen] = useState(() => new Set(readStored('localStorage', storageKey, keyList) ?? publicKeys));
  useEffect(() => void writeStored('localStorage', storageKey, [...seen]), [storageKey, seen]);
  return {
    keys: keys.filter(({ publicKey, ours }) => !seen.has(publicKey) && !approvedHere.has(publicKey) && !ours),
    acknowledge: () => setSeen(new Set([...seen, ...publicKeys])),
  };
}
