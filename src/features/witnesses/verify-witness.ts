import type { Account } from '../../api/account.ts';
import type { Witness } from '../../api/shapes.ts';
import { payloadStates } from '../../vault/witness-claim.ts';
import { isSignedBy } from '../../vault/witness-payload.ts';

export type Verdict = { sound: true; revokedAt: string | null } | { sound: false; reason: string };

/** Checks a witness of `dataHash` in this browser, taking from the server only the contract's list of keys. */
export async function verifyWitness(
  witness: Witness,
  dataHash: string,
  { address = '', signingKeys }: Account,
): Promise<Verdict> {
  const { id: intentId, payload, signature, signerPublicKey } = witness;
  const key = signingKeys?.find(({ publicKey }) => publicKey === signerPublicKey);
  const unsound = (reason: string): Verdict => ({ sound: false, reason });
  if (!signature) return unsound('It has not been signed.');
  if (!payloadStates(payload, { contract: address, intentId, dataHash })) {
    return unsound('What was signed does not name this contract, this witness and this fingerprint.');
  }
  if (!(await isSignedBy(signerPublicKey, payload, signature))) return unsound('Its signature does not verify.');
  if (signingKeys && !key) return unsound('Its key was never a signing key of this contract.');
  if (key?.revokedAt && Date.parse(key.revokedAt) < Date.parse(witness.createdAt))
    return unsound('It is dated after its key was revoked.');
  if (witness.status !== 'finalized') return unsound('It was signed but never finalized.');
  return { sound: true, revokedAt: key?.revokedAt ?? null };
}
