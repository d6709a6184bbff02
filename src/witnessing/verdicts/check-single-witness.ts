// Checks against one receipt or one link.
import { count } from '../../lib/count.ts';
import { unreadResults } from '../folders/compare-folder.ts';
import { isDownloadMark } from '../folders/file-kinds.ts';
import type { Reference } from '../receipts/receipt.ts';
import { sealList } from '../seals/seal-list.ts';
import { sortResults, whatAPassLeavesOut } from './folder-report.ts';
import { evidenceInsideAdvice, nestedFolderAdvice } from './likely-cause.ts';
import { plainReport, reportOfVerdict, whatAPassMeans, type FileResult, type Report } from './report.ts';
import type { FileSubject, FingerprintSubject, FolderEntry, FolderSubject } from './subject.ts';
import { verifyReceipt, type Verdict, type VerifyOptions, type Witnessed } from './verdict.ts';

/** For example "on 3 May 2026", to which the command adds ", on contract 0x…". */
export function whenAndWhere({ witness, contract }: Witnessed, options: VerifyOptions): string {
  return `on ${options.formatTime(witness.createdAt)}${options.mentionContract?.(contract) ?? ''}`;
}

export function witnessedFileReport(
  verdict: Witnessed,
  subject: FileSubject | FingerprintSubject,
  options: VerifyOptions,
): Report {
  const what = subject.kind === 'file' ? 'this file' : 'the content with this fingerprint';
  return {
    ...plainReport('passed', `This ${subject.kind} was witnessed`, `${whenAndWhere(verdict, options)}.`),
    limits: whatAPassMeans(what, options.expectedContract),
    contract: verdict.contract,
    witness: verdict.witness,
  };
}

export function unchangedFolderReport(
  verdict: Witnessed,
  folder: FolderSubject,
  found: { fileCount: number; notCompared: FileResult[] },
  options: VerifyOptions,
): Report {
  const { fileCount, notCompared } = found;
  const sealed = `${count(fileCount, 'file')} ${fileCount === 1 ? 'was' : 'were'} sealed`;
  const text = `since its ${sealed} ${whenAndWhere(verdict, options)}.${whatAPassLeavesOut(folder, notCompared)}`;
  return {
    ...plainReport('passed', 'This folder is unchanged', text),
    limits: whatAPassMeans('this set of files and names', options.expectedContract),
    files: notCompared,
    contract: verdict.contract,
    witness: verdict.witness,
  };
}

export async function checkFileAgainstWitness(
  reference: Reference,
  subject: FileSubject | FingerprintSubject,
  options: VerifyOptions,
): Promise<Report> {
  const verdict = await verifyReceipt(reference, subject.dataHash, options);
  if (verdict.kind === 'witnessed') return witnessedFileReport(verdict, subject, options);
  if (verdict.kind !== 'other-file') return reportOfVerdict(verdict);
  const report =
    subject.kind === 'file'
      ? reportOfVerdict(verdict)
      : plainReport(
          'not-passed',
          'This is not the fingerprint that was witnessed',
          'The witness is for other content.',
        );
  // A witness does not show whether it is of a file or of a seal's list.
  const advice = `Ask the sender for the original. The ${reference.quoted ? 'receipt' : 'link'} may also be a sealed folder’s. Then check the whole folder, or ask for the seal’s zip, which can check one file from it.`;
  return { ...report, isOtherContent: true, notes: [advice] };
}

/** The same folder always gives the same list, so the link or receipt of a seal is enough to confirm an unchanged one. */
async function verifyAsSealed(reference: Reference, entries: FolderEntry[], options: VerifyOptions): Promise<Verdict> {
  const list = await sealList(entries.filter((entry) => entry.kind === 'file'));
  return verifyReceipt(reference, list.dataHash, options);
}

function unmatchedFolderReport(folder: FolderSubject, entries: FolderEntry[]): Report {
  const files = entries.filter((entry) => entry.kind === 'file');
  const cause = evidenceInsideAdvice(files) ?? nestedFolderAdvice(files.map(({ path }) => path));
  const useTheZip = 'If it was sealed, check it with the seal’s zip, which shows what differs.';
  if (folder.hidesDotFiles) {
    const text = `It does not match the witness, but this browser hides names that begin with a dot. Try another browser. ${useTheZip}`;
    return { ...plainReport('unchecked', 'The folder could not be checked in full', text), cause };
  }
  const text = `The witness may be of a single file, the folder may have changed, or this system may spell its names differently. ${useTheZip}`;
  return { ...plainReport('not-passed', 'This folder does not match the witness', text), cause };
}

export async function checkFolderAgainstWitness(
  reference: Reference,
  folder: FolderSubject,
  options: VerifyOptions,
): Promise<Report> {
  const withMarks = await folder.entries;
  const withoutMarks = withMarks.map((entry): FolderEntry =>
    isDownloadMark(entry.path) ? { kind: 'system', path: entry.path } : entry,
  );
  // Earlier seals list download marks, so a folder that has some is tried both ways.
  const readings = withMarks.some(({ path }) => isDownloadMark(path)) ? [withoutMarks, withMarks] : [withMarks];
  for (const entries of readings) {
    const files = sortResults(unreadResults(entries));
    if (files.some(({ status }) => status === 'not checked')) {
      const text = 'Part of it could not be read.';
      return { ...plainReport('unchecked', 'The folder could not be checked in full', text), files };
    }
    const verdict = await verifyAsSealed(reference, entries, options);
    if (verdict.kind === 'other-file') continue;
    if (verdict.kind !== 'witnessed') return reportOfVerdict(verdict);
    return unchangedFolderReport(
      verdict,
      folder,
      { fileCount: entries.length - files.length, notCompared: files },
      options,
    );
  }
  return unmatchedFolderReport(folder, withoutMarks);
}
