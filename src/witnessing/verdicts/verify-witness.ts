import type { Account, Witness } from '../../api/shapes.ts';
import { witnessProblem, type Problem } from './witness-problem.ts';
import { isSignedBy } from '../../vault/signing.ts';

export interface Verified {
  kind: 'verified';
  /** False where the contract's keys are not known, so that the signer could be anyone. */
  isKeyCompared: boolean;
  revokedAt: string | null;
}

export type WitnessVerdict = Verified | Problem;

/** Checks a witness of `dataHash` in this browser, taking from the server only the contract's list of keys. */
export async function verifyWitness(
  witness: Witness,
  claim: { contract: string; dataHash: string },
  signingKeys: Account['signingKeys'],
): Promise<WitnessVerdict> {
  const problem = await witnessProblem(witness, claim, isSignedBy);
  if (problem) return problem;
  if (!signingKeys) return { kind: 'verified', isKeyCompared: false, revokedAt: null };

  const key = signingKeys.find(({ publicKey }) => publicKey === witness.signerPublicKey);
  if (!key) {
    // That the list keeps revoked keys is only assumed, until it shows one.
    const listsRevokedKeys = signingKeys.some(({ revokedAt }) => revokedAt);
    if (listsRevokedKeys)
      return { kind: 'invalid', text: 'It was signed with a key that your organisation has never had.' };
    const text =
      'Its key is not among those that Witnium lists for your organisation, which may leave out revoked ones.';
    return { kind: 'not-understood', text };
  }
  if (key.revokedAt && Date.parse(key.revokedAt) < Date.parse(witness.createdAt)) {
    return { kind: 'invalid', text: 'It is dated after its key was revoked.' };
  }
  return { kind: 'verified', isKeyCompared: true, revokedAt: key.revokedAt ?? null };
}
