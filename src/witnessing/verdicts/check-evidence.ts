// The whole check, which the public page and the command both call.
import { checkAgainstReceipts, type OnReceiptChecked } from './check-receipts-zip.ts';
import { checkAgainstSeal } from './check-seal.ts';
import { checkFileAgainstWitness, checkFolderAgainstWitness } from './check-single-witness.ts';
import type { Evidence } from '../receipts/evidence.ts';
import { EMPTY_FILE_MESSAGE, EMPTY_FINGERPRINT } from '../fingerprints/fingerprint.ts';
import { lookalikeAdvice, zippedFolderAdvice } from './likely-cause.ts';
import { plainReport, type Report } from './report.ts';
import type { Subject } from './subject.ts';
import type { VerifyOptions } from './verdict.ts';

export const NO_FILE_READ = 'No file was read: only the fingerprint that you gave was compared.';

function check(
  evidence: Evidence,
  subject: Subject,
  options: VerifyOptions,
  onProgress?: OnReceiptChecked,
): Promise<Report> {
  if (evidence.kind === 'seal') return checkAgainstSeal(evidence, subject, options);
  if (evidence.kind === 'receipts') return checkAgainstReceipts(evidence, subject, options, onProgress);
  if (subject.kind === 'folder') return checkFolderAgainstWitness(evidence.reference, subject, options);
  return checkFileAgainstWitness(evidence.reference, subject, options);
}

/** Rejects where the server gave no answer of its own. `onProgress` is called only for a zip of receipts. */
export async function checkEvidence(
  evidence: Evidence,
  subject: Subject,
  options: VerifyOptions,
  onProgress?: OnReceiptChecked,
): Promise<Report> {
  // A seal lists its empty files, so any file that was cut to nothing would pass as one of them.
  if (subject.kind !== 'folder' && subject.dataHash === EMPTY_FINGERPRINT) {
    return plainReport('unchecked', `The ${subject.kind} could not be checked`, EMPTY_FILE_MESSAGE);
  }
  const report = await check(evidence, subject, options, onProgress);
  if (subject.kind === 'fingerprint') return { ...report, text: `${report.text} ${NO_FILE_READ}` };
  // A receipt, a certificate or a zip can be witnessed like any other file, so this is said only when it was not.
  return report.isOtherContent ? { ...report, cause: lookalikeAdvice(subject) ?? zippedFolderAdvice(subject) } : report;
}
