import { etc, signAsync, verifyAsync } from '@noble/ed25519';
import * as z from 'zod/mini';
import { VaultError } from './errors.ts';
import { withKeys } from './internal/boxes.ts';
import { utf8 } from './internal/bytes.ts';
import { CONTRACT_ADDRESS } from './public-key.ts';
import type { Unlocked } from './secret.ts';

const claim = z.strictObject({
  contract: z.string().check(z.regex(CONTRACT_ADDRESS)),
  intentId: z.string().check(z.regex(/^[\w.:-]{1,128}$/)),
  dataHash: z.string().check(z.regex(/^[0-9a-f]{64}$/)),
});
export type WitnessClaim = z.infer<typeof claim>;

/** Whether the payload makes exactly this claim and says nothing else. */
export function payloadStates(payload: string, expected: WitnessClaim): boolean {
  try {
    const json: unknown = JSON.parse(payload);
    const { contract, intentId, dataHash } = claim.parse(json);
    // A repeated member vanishes in parsing, and another reader might keep the other one. Writing it back shows that.
    if (JSON.stringify(json) !== payload.replace(/[ \t\r\n]/g, '')) return false;
    return contract === expected.contract && intentId === expected.intentId && dataHash === expected.dataHash;
  } catch {
    return false;
  }
}

/** Signs with the signing key. The owner key never signs a witness. */
export async function signWitnessPayload(unlocked: Unlocked, payload: string, expected: WitnessClaim): Promise<string> {
  if (!payloadStates(payload, expected)) {
    throw new VaultError(
      'refused',
      'Nothing was signed: the server asked for a signature on something other than this file’s witness.',
    );
  }
  return withKeys(unlocked, async ({ signingSeed }) => etc.bytesToHex(await signAsync(utf8(payload), signingSeed)));
}

/** By RFC 8032's strict rules, under which a small-order key verifies nothing. */
export async function isSignedBy(publicKey: string, message: string, signature: string): Promise<boolean> {
  try {
    return await verifyAsync(etc.hexToBytes(signature), utf8(message), etc.hexToBytes(publicKey), { zip215: false });
  } catch {
    return false;
  }
}
