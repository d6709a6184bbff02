import { z } from 'zod';
import { isSignedBy } from '../sandbox/chain/ed25519.ts';

const exportedLog = z.object({
  type: z.literal('witnium-signing-log'),
  entries: z.array(z.object({ message: z.string(), signature: z.string() })),
});

/** The key comes from the caller: a forged file could name the forger's own key. */
export function verifyLog(json: unknown, ownerKey: string): string[] {
  if (!/^[0-9a-f]{64}$/i.test(ownerKey)) throw new Error('The owner key must be 64 hex characters.');
  const log = exportedLog.safeParse(json).data;
  if (!log) throw new Error('This is not a signing log exported as JSON.');
  return log.entries.flatMap(({ message, signature }, index) =>
    isSignedBy(ownerKey, message, signature) ? [] : `entry ${index + 1}: not signed by this owner key`,
  );
}
