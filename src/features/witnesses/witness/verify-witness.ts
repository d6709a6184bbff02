import type { Account } from '../../../api/account.ts';
import type { Witness } from '../../../api/shapes.ts';
import { signatureFault } from '../../../evidence/verdict.ts';
import { isSignedBy } from '../../../vault/signing.ts';

export type Soundness =
  { sound: true; keyCompared: boolean; revokedAt: string | null } | { sound: false; reason: string };

/** Checks a witness of `dataHash` in this browser, taking from the server only the contract's list of keys. */
export async function verifyWitness(
  witness: Witness,
  dataHash: string,
  { address: contract = '', signingKeys }: Account,
): Promise<Soundness> {
  const key = signingKeys?.find(({ publicKey }) => publicKey === witness.signerPublicKey);
  const unsound = (reason: string): Soundness => ({ sound: false, reason });
  const fault = await signatureFault(witness, { contract, dataHash }, isSignedBy);
  if (fault) return unsound(fault);
  if (signingKeys && !key) return unsound('Its key was never a signing key of this contract.');
  if (key?.revokedAt && Date.parse(key.revokedAt) < Date.parse(witness.createdAt))
    return unsound('It is dated after its key was revoked.');
  if (witness.status !== 'finalized') return unsound('It was signed but never finalized.');
  return { sound: true, keyCompared: Boolean(key), revokedAt: key?.revokedAt ?? null };
}
