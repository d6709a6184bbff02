import { writeFile } from 'node:fs/promises';
import { isSignedBy } from '../sandbox/chain/ed25519.ts';
import { ApiError, retryOn429 } from '../src/api/errors.ts';
import type { Witness } from '../src/api/shapes.ts';
import { checkEvidence } from '../src/witnessing/verdicts/check-evidence.ts';
import { readContractAddress } from '../src/witnessing/verdicts/contract-address.ts';
import type { Evidence } from '../src/witnessing/receipts/evidence.ts';
import { readFingerprint } from '../src/witnessing/fingerprints/fingerprint.ts';
import { readEvidence } from '../src/witnessing/receipts/read-evidence.ts';
import { IncompleteReceipt } from '../src/witnessing/receipts/read-receipt.ts';
import { fileResultsCsv, type FileResult, type Report } from '../src/witnessing/verdicts/report.ts';
import { TOO_LARGE } from '../src/witnessing/receipts/size-limit.ts';
import type { Subject } from '../src/witnessing/verdicts/subject.ts';
import { SEE_HELP } from './options.ts';
import { dashboardUrl } from './request.ts';
import { messageOf } from './terminal.ts';
import { readEvidenceFile, readFileOrFolder } from './verify-receipt-disk.ts';
import { getPublicWitness } from './verify-receipt-server.ts';

export interface VerifyReceiptFlags {
  contract?: string;
  fingerprint?: string;
  csv?: string;
  requireSeal?: boolean;
}

export interface VerifyReceiptResult {
  /** Everything to print. */
  lines: string[];
  exitCode: number;
}

const EXIT_CODES: Record<Report['outcome'], number> = { passed: 0, 'not-passed': 1, unchecked: 2 };

function failWith(sentence: string): (error: unknown) => never {
  return (error) => {
    const details = error instanceof ApiError && error.details ? ` ${error.details}` : '';
    throw new Error(`${sentence} ${messageOf(error)}${details}`);
  };
}

/** A fingerprint needs its own flag. Otherwise a missing file that is named by its hash would pass unread. */
async function readSubject(path: string | undefined, fingerprint: string | undefined): Promise<Subject> {
  if (fingerprint !== undefined) {
    if (path) throw new Error('Give a file or a --fingerprint, and not both.');
    return { kind: 'fingerprint', dataHash: readFingerprint(fingerprint) };
  }
  if (!path) throw new Error(`Name the file or folder to check, or give a --fingerprint. ${SEE_HELP}`);
  const hint = /^(0x)?[0-9a-f]{64}$/i.test(path) ? ' To check a fingerprint, put --fingerprint before it.' : '';
  return readFileOrFolder(path).catch(failWith(`${path} could not be read.${hint}`));
}

/** Returns why the evidence does not pass, where reading it is enough to tell. */
async function earlyVerdict(reading: Promise<Evidence>, requireSeal = false): Promise<string | undefined> {
  try {
    const { kind } = await reading;
    if (kind === 'seal' || !requireSeal) return undefined;
    return `A seal is required. This is a ${kind === 'receipts' ? 'zip of receipts' : 'single receipt'}.`;
  } catch (error) {
    if (requireSeal) return `A seal is required. ${messageOf(error)}`;
    return error instanceof IncompleteReceipt ? error.message : undefined;
  }
}

function fileLine({ status, path, movedFrom, reason }: FileResult): string {
  const explanation = movedFrom === undefined ? reason : `It was ${movedFrom}`;
  return `${status}: ${path}${explanation ? ` (${explanation})` : ''}`;
}

function reportLines({ outcome, title, text, cause, files, notes, limits }: Report, subject: Subject): string[] {
  const sentence = outcome === 'passed' ? `${title} ${text}` : `${title}. ${text}`;
  const checked = subject.kind === 'fingerprint' ? subject.dataHash : subject.name;
  return [
    cause ? `${sentence} ${cause}` : sentence,
    `Checked: ${checked}`,
    ...files.map(fileLine),
    ...notes,
    ...limits,
  ];
}

/** Contacts `server` alone. Throws where it cannot give a verdict, as when that server gives no answer of its own. */
export async function runVerifyReceipt(
  receiptPath: string,
  subjectPath: string | undefined,
  server: string,
  flags: VerifyReceiptFlags = {},
): Promise<VerifyReceiptResult> {
  const { origin } = dashboardUrl(server);
  const expectedContract = flags.contract === undefined ? undefined : readContractAddress(flags.contract);
  const bytes = await readEvidenceFile(receiptPath).catch(failWith(`${receiptPath} could not be read.`));
  const reading = bytes ? readEvidence(bytes) : Promise.reject(new Error(TOO_LARGE));
  const verdict = await earlyVerdict(reading, flags.requireSeal);
  if (verdict) return { lines: [verdict], exitCode: EXIT_CODES['not-passed'] };
  const evidence = await reading;
  const subject = await readSubject(subjectPath, flags.fingerprint);

  // A zip of receipts takes one request for each, which a server may well ask to slow down.
  const send = retryOn429({ maxTries: evidence.kind === 'receipts' ? 6 : 1, maxPauseMs: 120_000 });
  function getWitness(contract: string, id: string): Promise<Witness> {
    return send(() => getPublicWitness(origin, contract, id));
  }
  const formatTime = (time: string): string => new Date(time).toISOString();
  const mentionContract = (contract: string): string =>
    `, on ${expectedContract ? 'the expected ' : ''}contract ${contract}`;
  const options = { isSignedBy, getWitness, formatTime, expectedContract, mentionContract };
  const report = await checkEvidence(evidence, subject, options).catch(failWith('The receipt could not be checked.'));

  if (flags.csv) {
    await writeFile(flags.csv, fileResultsCsv(report.files)).catch(failWith(`${flags.csv} could not be written.`));
  }
  return { lines: reportLines(report, subject), exitCode: EXIT_CODES[report.outcome] };
}
