// The one definition of "this file was witnessed", for the public page and the command line.
import { refusedWith } from '../api/errors.ts';
import type { Witness } from '../api/shapes.ts';
import { witnessState } from '../api/witness-status.ts';
import { payloadStates } from '../vault/witness-claim.ts';
import type { Reference } from './receipt.ts';

export type SignatureCheck = (publicKey: string, message: string, signature: string) => boolean | Promise<boolean>;

export interface VerifyOptions {
  isSignedBy: SignatureCheck;
  /** Asks the public witness route of a server that the person checking chose. */
  getWitness: (contract: string, id: string) => Promise<Witness>;
  formatTime: (iso: string) => string;
}

export type Verdict =
  | { kind: 'witnessed'; contract: string; witness: Witness }
  | { kind: 'other-file' | 'altered' | 'not-recorded' | 'unsound'; title: string; text: string };

/** Why this is not a signed witness of that fingerprint on that contract, as a sentence; null when it is. */
export async function signatureFault(
  { id: intentId, payload, signature, signerPublicKey }: Witness,
  claim: { contract: string; dataHash: string },
  isSignedBy: SignatureCheck,
): Promise<string | null> {
  if (!signature) return 'It has not been signed.';
  if (!payloadStates(payload, { ...claim, intentId }))
    return 'What was signed does not name this contract, this witness and this fingerprint.';
  const wellFormed = /^[0-9a-f]{64} [0-9a-f]{128}$/.test(`${signerPublicKey} ${signature}`);
  return wellFormed && (await isSignedBy(signerPublicKey, payload, signature))
    ? null
    : 'Its signature does not verify.';
}

const OTHER_FILE: Verdict = {
  kind: 'other-file',
  title: 'This is not the file that was witnessed',
  text: 'The witness is for another file, or another version of it. Saving or converting a file is enough to change it.',
};
const NOT_RECORDED: Verdict = {
  kind: 'not-recorded',
  title: 'Witnium has no such witness',
  text: 'Anyone can write a receipt or a link, so this one proves nothing. It is forged, or belongs to another server.',
};
const altered = (text: string): Verdict => ({ kind: 'altered', title: 'This receipt was altered or forged', text });
const unsound = (text: string): Verdict => ({ kind: 'unsound', title: 'Do not rely on this witness', text });

const QUOTED = ['dataHash', 'payload', 'signerPublicKey', 'signature'] as const;

/** Rejects where the server gave no answer of its own. That is neither a pass nor a sign of forgery. */
export async function verifyReceipt(
  reference: Reference | null,
  fileHash: string,
  options: VerifyOptions,
): Promise<Verdict> {
  if (!reference) return altered('Part of it is missing or malformed.');
  const { contract, id, quoted } = reference;
  const faultOf = (witness: Witness): Promise<string | null> =>
    signatureFault(witness, { contract, dataHash: witness.dataHash }, options.isSignedBy);

  const quotedFault = quoted && (await faultOf(quoted));
  if (quotedFault) return altered(quotedFault);
  if (quoted && quoted.dataHash !== fileHash) return OTHER_FILE;

  // A receipt's signature shows nothing by itself, since anyone can sign one with a key of their own.
  const witness = await options
    .getWitness(contract, id)
    .catch((error: unknown) => (refusedWith(error, 404, 410) ? null : Promise.reject(error)));
  if (!witness) return NOT_RECORDED;
  if (witness.id !== id) return unsound('The server answered with another witness than the one asked for.');
  if (quoted && QUOTED.some((member) => quoted[member] !== witness[member]))
    return altered('It differs from the witness that Witnium holds.');
  const fault = await faultOf(witness);
  if (fault) return unsound(fault);
  if (witnessState(witness) !== 'finished') return unsound('It was signed, but Witnium does not hold it as finalized.');
  if (witness.dataHash !== fileHash) return OTHER_FILE;

  const recordedAt = Date.parse(witness.createdAt);
  if (Number.isNaN(recordedAt)) return unsound('The server gives no time for it.');
  // The time is not signed, so it is the one part of a receipt that can be changed without a key.
  if (quoted && !(Math.abs(Date.parse(quoted.createdAt) - recordedAt) < 1000))
    return altered(`Its time is wrong: Witnium recorded this file on ${options.formatTime(witness.createdAt)}.`);
  return { kind: 'witnessed', contract, witness };
}

export const PROVES =
  'This shows that exactly this file existed by that time, and that a key signed for it on that contract.';
export const DOES_NOT_PROVE =
  'It does not prove who made the file, that what it says is true, or whose contract this is: ask the organisation for its contract’s address, and compare. The time is the word of Witnium’s server, since this check does not read the chain.';
