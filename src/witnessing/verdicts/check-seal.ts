import { count } from '../../lib/count.ts';
import { unchangedFolderReport, whenAndWhere, witnessedFileReport } from './check-single-witness.ts';
import type { ListedFile } from '../folders/checksum-list.ts';
import { compareFolder, portableName } from '../folders/compare-folder.ts';
import type { Seal } from '../receipts/evidence.ts';
import { comparisonNotes, sortResults, describeCounts, folderFailure } from './folder-report.ts';
import { folderAdvice } from './likely-cause.ts';
import { plainReport, reportOfVerdict, type FileResult, type Report } from './report.ts';
import type { FileSubject, FingerprintSubject, FolderSubject, Subject } from './subject.ts';
import { verifyReceipt, type VerifyOptions, type Witnessed } from './verdict.ts';

async function checkFolder(
  { files: list, zipHash }: { files: ListedFile[]; zipHash: string },
  verdict: Witnessed,
  folder: FolderSubject,
  options: VerifyOptions,
): Promise<Report> {
  const comparison = await compareFolder(list, await folder.entries, folder);
  const notes = comparisonNotes(list, comparison);
  const files = sortResults(comparison.results);
  const failure = folderFailure(comparison);
  if (failure) {
    const text = `${describeCounts(comparison)}, compared with the seal made ${whenAndWhere(verdict, options)}.`;
    const cause = folderAdvice(files, comparison.unchangedCount, zipHash);
    return { ...failure, text, cause, notes, limits: [], files, contract: verdict.contract };
  }
  const found = { fileCount: comparison.unchangedCount, notCompared: files };
  return { ...unchangedFolderReport(verdict, folder, found, options), notes };
}

function listedWithSameName({ name, dataHash }: FileSubject, list: ListedFile[]): FileResult[] {
  const ending = `/${portableName(name)}`;
  return list
    .filter(({ path }) => `/${portableName(path)}`.endsWith(ending))
    .map((listed) => ({ status: 'changed', path: listed.path, listedHash: listed.dataHash, foundHash: dataHash }));
}

function checkOneFile(
  list: ListedFile[],
  verdict: Witnessed,
  subject: FileSubject | FingerprintSubject,
  options: VerifyOptions,
): Report {
  const sameContent = list.filter(({ dataHash }) => dataHash === subject.dataHash);
  if (sameContent.length > 0) {
    return {
      ...witnessedFileReport(verdict, subject, options),
      text: `as part of a sealed folder ${whenAndWhere(verdict, options)}.`,
      files: sameContent.map(({ path, dataHash }) => ({ status: 'listed', path, listedHash: dataHash })),
    };
  }
  const sameName = subject.kind === 'file' ? listedWithSameName(subject, list) : [];
  const text =
    sameName.length > 0
      ? 'The sealed folder has a file of this name, but with other content.'
      : 'No file of the sealed folder has this content.';
  return {
    ...plainReport('not-passed', `This ${subject.kind} is not in the seal`, text),
    isOtherContent: true,
    files: sameName,
  };
}

const ALTERED_LIST = {
  title: 'This seal was altered',
  text: 'Its list of files is not the one that was witnessed, so nothing was compared with it. Ask for the original.',
};
const INCOMPLETE_ZIP = {
  title: 'This zip is incomplete',
  text: 'It may be a seal without the receipt of its list, or a zip of receipts without files.csv. Ask for the original.',
};

/** The list's own receipt is checked first, because nothing in the list can be trusted until that has passed. */
async function checkAgainstList(seal: Seal, subject: Subject, options: VerifyOptions): Promise<Report> {
  if (!seal.reference) return reportOfVerdict({ kind: 'altered', ...INCOMPLETE_ZIP });
  const verdict = await verifyReceipt(seal.reference, seal.listHash, options);
  if (verdict.kind === 'other-file') return reportOfVerdict({ kind: 'altered', ...ALTERED_LIST });
  if (verdict.kind !== 'witnessed') return reportOfVerdict(verdict);
  if (!seal.files) {
    const text = 'Its list of files was witnessed, but is in a form that this check cannot read.';
    return plainReport('unchecked', 'The seal could not be checked', text);
  }
  return subject.kind === 'folder'
    ? checkFolder({ ...seal, files: seal.files }, verdict, subject, options)
    : checkOneFile(seal.files, verdict, subject, options);
}

export async function checkAgainstSeal(seal: Seal, subject: Subject, options: VerifyOptions): Promise<Report> {
  const report = await checkAgainstList(seal, subject, options);
  if (seal.fileReceiptCount === 0) return report;
  const receipts = count(seal.fileReceiptCount, 'receipt');
  const note = `The seal also holds ${receipts} for single files, which this check did not read. To check one, unpack the zip and use that receipt.`;
  return { ...report, notes: [...report.notes, note] };
}
