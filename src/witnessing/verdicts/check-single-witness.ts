// Checks against one receipt or one link.
import { count } from '../../lib/count.ts';
import { unreadResults } from '../folders/compare-folder.ts';
import { isDownloadMark } from '../folders/file-kinds.ts';
import { notComparedSentence, sortResults } from './folder-report.ts';
import type { Reference } from '../receipts/receipt.ts';
import { onContract, reportOfVerdict, whatAPassMeans, type FileResult, type Report } from './report.ts';
import { sealList } from '../seals/seal-list.ts';
import type { FileSubject, FingerprintSubject, FolderEntry, FolderSubject } from './subject.ts';
import { verifyReceipt, type VerifyOptions, type Witnessed } from './verdict.ts';

/** For example "on 3 May 2026, on contract 0x…". */
export function whenAndWhere({ witness, contract }: Witnessed, options: VerifyOptions): string {
  return `on ${options.formatTime(witness.createdAt)}, ${onContract(contract, options.expectedContract)}`;
}

export function witnessedFileReport(
  verdict: Witnessed,
  subject: FileSubject | FingerprintSubject,
  options: VerifyOptions,
): Report {
  const what = subject.kind === 'file' ? 'this file' : 'the content with this fingerprint';
  return {
    outcome: 'passed',
    title: `This ${subject.kind} was witnessed`,
    text: `${whenAndWhere(verdict, options)}.`,
    notes: whatAPassMeans(what, options.expectedContract),
    files: [],
    witness: verdict.witness,
  };
}

export function unchangedFolderReport(
  verdict: Witnessed,
  fileCount: number,
  notCompared: FileResult[],
  options: VerifyOptions,
): Report {
  const sealed = `${count(fileCount, 'file')} ${fileCount === 1 ? 'was' : 'were'} sealed`;
  return {
    outcome: 'passed',
    title: 'This folder is unchanged',
    text: `since its ${sealed} ${whenAndWhere(verdict, options)}.${notComparedSentence(notCompared)}`,
    notes: whatAPassMeans('this set of files and names', options.expectedContract),
    files: notCompared,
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
  if (verdict.kind === 'other-file' && subject.kind === 'fingerprint') {
    const title = 'This is not the fingerprint that was witnessed';
    return reportOfVerdict({ ...verdict, title, text: 'The witness is for other content.' });
  }
  return reportOfVerdict(verdict);
}

/** The same folder always gives the same list, so the link or receipt of a seal is enough to confirm an unchanged one. */
export async function checkFolderAgainstWitness(
  reference: Reference,
  { entries }: FolderSubject,
  options: VerifyOptions,
): Promise<Report> {
  const withoutMarks = entries.map((entry): FolderEntry =>
    isDownloadMark(entry.path) ? { kind: 'system', path: entry.path } : entry,
  );
  const report = await checkEntries(reference, withoutMarks, options);
  if (report.outcome === 'passed' || !entries.some(({ path }) => isDownloadMark(path))) return report;
  // Earlier seals list download marks.
  return checkEntries(reference, entries, options);
}

async function checkEntries(reference: Reference, entries: FolderEntry[], options: VerifyOptions): Promise<Report> {
  const files = sortResults(unreadResults(entries));
  if (files.some(({ status }) => status === 'not checked')) {
    const text = 'Part of it could not be read.';
    return { outcome: 'unchecked', title: 'The folder could not be checked in full', text, notes: [], files };
  }
  const foundFiles = entries.filter((entry) => entry.kind === 'file');
  const verdict = await verifyReceipt(reference, (await sealList(foundFiles)).dataHash, options);
  if (verdict.kind === 'witnessed') return unchangedFolderReport(verdict, foundFiles.length, files, options);
  if (verdict.kind !== 'other-file') return reportOfVerdict(verdict);
  return reportOfVerdict({
    ...verdict,
    title: 'This folder does not match the witness',
    text: 'The witness may be of a single file, the folder may have changed, or this system may spell its names differently. If it was sealed, check it with the seal’s zip, which shows what differs.',
  });
}
