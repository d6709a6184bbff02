import { etc, signAsync, verifyAsync } from '@noble/ed25519';
import { utf8 } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { withKeys, type Unlocked } from '../secrets/boxes.ts';
import { payloadStates, type WitnessClaim } from '../witness-claim.ts';

/** The server writes a witness's payload, so it is signed only if it says exactly what is expected. */
export function requireClaim(payload: string, expected: WitnessClaim): void {
  if (payloadStates(payload, expected)) return;
  throw new VaultError(
    'refused',
    'Nothing was signed: the server asked for a signature on something other than this file’s witness.',
  );
}

/** Signs with the signing key. The owner key never signs a witness. */
export async function signWitnessPayload(unlocked: Unlocked, payload: string, expected: WitnessClaim): Promise<string> {
  requireClaim(payload, expected);
  return withKeys(unlocked, async ({ signingSeed }) => etc.bytesToHex(await signAsync(utf8(payload), signingSeed)));
}

/** Verifies by RFC 8032's strict rules, under which a key of small order verifies nothing. */
export async function isSignedBy(publicKey: string, message: string, signature: string): Promise<boolean> {
  try {
    return await verifyAsync(etc.hexToBytes(signature), utf8(message), etc.hexToBytes(publicKey), { zip215: false });
  } catch {
    return false;
  }
}
