import { witnessState, type Witness } from '../../api/shapes.ts';
import { inert } from '../../lib/inert.ts';
import { payloadStates, witnessClaim } from '../../vault/witness-claim.ts';

export type SignatureCheck = (publicKey: string, message: string, signature: string) => boolean | Promise<boolean>;

/** What the signed text of a witness must name. */
interface ExpectedClaim {
  contract: string;
  dataHash: string;
}

export interface Problem {
  /**
   * `invalid` is a finding against the witness. `not-understood` is none: the form of a witness is our assumption, so
   * one in another form may well be genuine.
   */
  kind: 'invalid' | 'not-understood';
  text: string;
}

const invalid = (text: string): Problem => ({ kind: 'invalid', text });
const notUnderstood = (text: string): Problem => ({ kind: 'not-understood', text });

const PUBLIC_KEY_BYTES = 32;
const SIGNATURE_BYTES = 64;

function isHexOf(byteCount: number, text: string): boolean {
  return text.length === byteCount * 2 && /^[0-9a-f]+$/.test(text);
}

function hasHexKeyAndSignature({ signerPublicKey, signature }: Witness): boolean {
  return isHexOf(PUBLIC_KEY_BYTES, signerPublicKey) && isHexOf(SIGNATURE_BYTES, signature ?? '');
}

/** Whether the text could hold that many bytes in another encoding. Base64 is the shortest one in common use. */
function mayBeOtherEncodingOf(byteCount: number, text: string): boolean {
  const shortestLength = /^[0-9a-f]*$/.test(text) ? byteCount * 2 + 1 : (byteCount * 4) / 3;
  return text.length >= shortestLength;
}

function readClaim(payload: string): ExpectedClaim | undefined {
  try {
    return witnessClaim.parse(JSON.parse(payload));
  } catch {
    return undefined;
  }
}

/** Compares the signed text with what it should name, without looking at the signature. */
export function payloadProblem({ id, payload }: Witness, expected: ExpectedClaim): Problem | null {
  if (payloadStates(payload, { ...expected, intentId: id })) return null;
  if (!isHexOf(32, expected.dataHash))
    return notUnderstood('Its fingerprint is in a form that this check cannot read.');
  const claim = readClaim(payload);
  if (!claim) return notUnderstood('What was signed is in a form that this check cannot read.');
  if (claim.contract !== expected.contract || claim.dataHash !== expected.dataHash) {
    return invalid('What was signed does not name this organisation and this file.');
  }
  return notUnderstood('What was signed does not name this witness by its id, as this check expects.');
}

export async function signatureProblem(
  witness: Witness,
  expected: ExpectedClaim,
  isSignedBy: SignatureCheck,
): Promise<Problem | null> {
  const { payload, signature, signerPublicKey } = witness;
  if (!signature) {
    const isKnownToBeIncomplete = ['unfinished', 'failed'].includes(witnessState(witness));
    return isKnownToBeIncomplete ? invalid('It has not been signed.') : notUnderstood('It comes without a signature.');
  }
  const problem = payloadProblem(witness, expected);
  if (problem) return problem;

  if (mayBeOtherEncodingOf(PUBLIC_KEY_BYTES, signerPublicKey) && !isHexOf(PUBLIC_KEY_BYTES, signerPublicKey)) {
    return notUnderstood('Its signing key is in an encoding that this check cannot read.');
  }
  if (mayBeOtherEncodingOf(SIGNATURE_BYTES, signature) && !isHexOf(SIGNATURE_BYTES, signature)) {
    return notUnderstood('Its signature is in an encoding that this check cannot read.');
  }
  const verifies = hasHexKeyAndSignature(witness) && (await isSignedBy(signerPublicKey, payload, signature));
  return verifies ? null : invalid('Its signature does not verify.');
}

/** A time without a zone, or in a local format, would mean different instants to different readers. */
export function readInstant(text: string): number | undefined {
  const isIsoWithZone = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)$/i.test(text);
  const instant = isIsoWithZone ? Date.parse(text) : NaN;
  return Number.isNaN(instant) ? undefined : instant;
}

/** Whether each value has the form that this check can read. It says nothing of whether they agree. */
export function isWellFormed(witness: Witness): boolean {
  return (
    isHexOf(32, witness.dataHash) &&
    hasHexKeyAndSignature(witness) &&
    readClaim(witness.payload) !== undefined &&
    readInstant(witness.createdAt) !== undefined
  );
}

/** Judges a witness that the server gave: its signature, its status and its time. Returns null for a sound one. */
export async function witnessProblem(
  witness: Witness,
  expected: ExpectedClaim,
  isSignedBy: SignatureCheck,
): Promise<Problem | null> {
  const state = witnessState(witness);
  if (state === 'revoked') return invalid('Witnium has revoked it.');
  const problem = await signatureProblem(witness, expected, isSignedBy);
  if (problem) return problem;
  if (state === 'unknown') {
    return notUnderstood(`Its status is “${inert(witness.status, 40)}”, which this check does not know.`);
  }
  if (state === 'failed') return invalid('It was signed, but Witnium says that recording it failed.');
  if (state === 'unfinished') return invalid('It was signed, but Witnium has not finished recording it.');
  if (readInstant(witness.createdAt) === undefined) {
    return notUnderstood('Witnium gives no time for it in a form that this check can read.');
  }
  return null;
}
