// The one definition of "this was witnessed", for the public page, the command line and doctor.
import { isRefusal } from '../../api/errors.ts';
import type { Witness } from '../../api/shapes.ts';
import type { Reference } from '../receipts/receipt.ts';
import {
  payloadProblem,
  readInstant,
  signatureProblem,
  witnessProblem,
  type SignatureCheck,
} from './witness-problem.ts';

export interface VerifyOptions {
  isSignedBy: SignatureCheck;
  /** Asks the public witness route of a server that the person checking chose. */
  getWitness: (contract: string, id: string) => Promise<Witness>;
  formatTime: (iso: string) => string;
  /** The contract that the witness must be on, in lower case, where the person checking knows it. */
  expectedContract?: string;
  /** Words to follow a witness's time. The page has none, because it shows the address by itself. */
  mentionContract?: (contract: string) => string;
}

export interface Witnessed {
  kind: 'witnessed';
  contract: string;
  /** The server's copy. */
  witness: Witness;
}

export interface NotPassed {
  /** `not-shown` and `not-understood` say nothing against the receipt. `unsound` is a fault in the witness itself. */
  kind: 'other-file' | 'other-contract' | 'other-time' | 'altered' | 'unsound' | 'not-shown' | 'not-understood';
  title: string;
  text: string;
}

export type Verdict = Witnessed | NotPassed;

const OTHER_FILE: NotPassed = {
  kind: 'other-file',
  title: 'This is not the file that was witnessed',
  text: 'The witness is for another file, or another version of it. Saving or converting a file is enough to change it.',
};

function altered(text: string): NotPassed {
  return { kind: 'altered', title: 'This receipt was altered or forged', text };
}

function unsound(text: string): NotPassed {
  return { kind: 'unsound', title: 'Do not rely on this witness', text };
}

function notUnderstood(text: string): NotPassed {
  const title = 'The witness could not be checked';
  return { kind: 'not-understood', title, text: `${text} That says nothing for or against it.` };
}

/** That the public route serves the dashboard's witnesses is only assumed, so its 404 is no sign of forgery. */
function notShown({ quoted }: Reference): NotPassed {
  const causes = 'the witness may not be public, or may be on another server';
  const text = quoted
    ? `Nothing is confirmed, and a receipt proves nothing by itself. It may still be genuine: ${causes}.`
    : `The link may be damaged or cut short, so ask for it again, or for the receipt. If it is whole, ${causes}. Nothing is confirmed.`;
  return { kind: 'not-shown', title: 'Witnium does not show the witness', text };
}

export function otherContract(contract: string, expected: string): NotPassed {
  const text = `Its Witnium ID is ${contract}, and you expected ${expected}.`;
  return { kind: 'other-contract', title: 'This witness does not have the expected Witnium ID', text };
}

/** What can be said without asking the server. Returns null where the server must be asked. */
function verdictBeforeAsking(
  { contract, quoted }: Reference,
  fileHash: string,
  options: VerifyOptions,
): NotPassed | null {
  const { expectedContract = contract } = options;
  if (contract !== expectedContract) return otherContract(contract, expectedContract);
  if (!quoted) return null;
  const problem = payloadProblem(quoted, { contract, dataHash: quoted.dataHash });
  if (problem?.kind === 'invalid') return altered(problem.text);
  return !problem && quoted.dataHash !== fileHash ? OTHER_FILE : null;
}

const SIGNED_MEMBERS = ['dataHash', 'payload', 'signerPublicKey', 'signature'] as const;
const TIME_TOLERANCE_MS = 1000;

/** Compares a receipt with the server's copy, which is already known to be sound. Returns null where they agree. */
async function compareWithServer(
  contract: string,
  quoted: Witness,
  serverCopy: Witness,
  { isSignedBy, formatTime }: VerifyOptions,
): Promise<NotPassed | null> {
  if (SIGNED_MEMBERS.some((member) => quoted[member] !== serverCopy[member])) {
    const problem = await signatureProblem(quoted, { contract, dataHash: quoted.dataHash }, isSignedBy);
    // The route that the receipt came from may write the same witness in another form than the public route does.
    if (problem?.kind === 'not-understood') return notUnderstood(`The receipt is not as expected. ${problem.text}`);
    return altered(problem?.text ?? 'It differs from the witness that Witnium holds.');
  }

  const recorded = `Witnium recorded this file on ${formatTime(serverCopy.createdAt)}.`;
  const quotedInstant = readInstant(quoted.createdAt);
  if (quotedInstant === undefined) return notUnderstood(`The receipt’s time cannot be read. ${recorded}`);
  if (Math.abs(quotedInstant - Date.parse(serverCopy.createdAt)) < TIME_TOLERANCE_MS) return null;
  // The time is not signed. Anyone can change it in a receipt, and a server might also move it after finalizing.
  const causes = 'The receipt may have been altered, or Witnium may have moved the time since.';
  return {
    kind: 'other-time',
    title: 'This receipt gives another time than Witnium',
    text: `${causes} Either way, its time is wrong: ${recorded}`,
  };
}

/** A signature that fails is worth saying even when the server has no copy to compare the receipt with. */
async function verdictWithoutServerCopy(
  reference: Reference,
  error: unknown,
  options: VerifyOptions,
): Promise<NotPassed> {
  const { contract, quoted } = reference;
  const problem =
    quoted && (await signatureProblem(quoted, { contract, dataHash: quoted.dataHash }, options.isSignedBy));
  if (problem?.kind === 'invalid') return unsound(problem.text);
  if (isRefusal(error, 'gone')) return notShown(reference);
  throw error;
}

/** Rejects where the server gave no answer of its own. That is neither a pass nor a sign of forgery. */
export async function verifyReceipt(reference: Reference, fileHash: string, options: VerifyOptions): Promise<Verdict> {
  const earlyVerdict = verdictBeforeAsking(reference, fileHash, options);
  if (earlyVerdict) return earlyVerdict;

  // A receipt's signature shows nothing by itself, since anyone can sign one with a key of their own.
  const { contract, id, quoted } = reference;
  let serverCopy: Witness;
  try {
    serverCopy = await options.getWitness(contract, id);
  } catch (error) {
    return verdictWithoutServerCopy(reference, error, options);
  }

  if (serverCopy.id !== id) return notUnderstood('Witnium answered with another witness than the one asked for.');
  const problem = await witnessProblem(serverCopy, { contract, dataHash: serverCopy.dataHash }, options.isSignedBy);
  if (problem) return problem.kind === 'invalid' ? unsound(problem.text) : notUnderstood(problem.text);
  const disagreement = quoted && (await compareWithServer(contract, quoted, serverCopy, options));
  if (disagreement) return disagreement;
  return serverCopy.dataHash === fileHash ? { kind: 'witnessed', contract, witness: serverCopy } : OTHER_FILE;
}
