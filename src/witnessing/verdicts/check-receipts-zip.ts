// Nothing signs the list in a zip of receipts. So the witnesses decide which content counts, and the list only says
// under which names to expect it.
import { forEachConcurrently } from '../../lib/concurrency.ts';
import { count } from '../../lib/count.ts';
import { checkFileAgainstWitness } from './check-single-witness.ts';
import type { ListedFile } from '../folders/checksum-list.ts';
import { compareFolder, portableName, type Comparison } from '../folders/compare-folder.ts';
import type { ReceiptsZip, ZippedReceipt } from '../receipts/evidence.ts';
import { EMPTY_FINGERPRINT } from '../fingerprints/fingerprint.ts';
import { comparisonNotes, sortResults, describeCounts, folderFailure, whatAPassLeavesOut } from './folder-report.ts';
import { folderAdvice } from './likely-cause.ts';
import { plainReport, reportOfVerdict, whatAPassMeans, type FileResult, type Report } from './report.ts';
import type { FolderEntry, FolderSubject, Subject } from './subject.ts';
import { timeSlices } from '../../lib/time-slices.ts';
import { otherContract, verifyReceipt, type VerifyOptions } from './verdict.ts';
import { manifestPath } from '../receipts/zip-names.ts';

export type OnReceiptChecked = (receiptsDone: number) => void;

const CANNOT_SHOW_OMISSIONS =
  'A zip of receipts cannot show what was left out of it, and the names in it are not witnessed. Only a seal covers a folder as a whole.';

interface CheckedReceipts {
  /** The fingerprints whose receipts passed. */
  confirmed: Set<string>;
  /** The receipts that did not pass. */
  failures: FileResult[];
  /** When the newest witness was made, in milliseconds. */
  newestTime: number;
}

const hashInReceipt = ({ reference }: ZippedReceipt): string => reference.quoted.dataHash;

async function verifyAll(
  receipts: ZippedReceipt[],
  options: VerifyOptions,
  onProgress?: OnReceiptChecked,
): Promise<CheckedReceipts> {
  const checked: CheckedReceipts = { confirmed: new Set(), failures: [], newestTime: 0 };
  const yieldIfDue = timeSlices();
  let done = 0;
  await forEachConcurrently(receipts, async (receipt) => {
    const listedHash = hashInReceipt(receipt);
    const verdict = await verifyReceipt(receipt.reference, listedHash, options);
    if (verdict.kind === 'witnessed') {
      checked.confirmed.add(verdict.witness.dataHash);
      checked.newestTime = Math.max(checked.newestTime, Date.parse(verdict.witness.createdAt));
    } else {
      const status = verdict.kind === 'not-understood' ? 'not checked' : 'not confirmed';
      checked.failures.push({ status, path: receipt.path, reason: `${verdict.title}. ${verdict.text}`, listedHash });
    }
    onProgress?.(++done);
    await yieldIfDue();
  });
  return checked;
}

/**
 * The list's paths begin with the folder's own name, where a folder was witnessed. That name is dropped, since the
 * folder may have been renamed, unless the paths fit better with it, as they do when the folder above was chosen.
 */
function relativeToFolder(manifest: ListedFile[], entries: FolderEntry[]): ListedFile[] {
  const prefix = /^[^/]+\//.exec(manifest[0]?.path ?? '')?.[0];
  if (!prefix || !manifest.every(({ path }) => path.startsWith(prefix))) return manifest;
  const withoutPrefix = manifest.map((file) => ({ ...file, path: file.path.slice(prefix.length) }));
  const foundNames = new Set(entries.map(({ path }) => portableName(path)));
  const countFound = (list: ListedFile[]): number =>
    list.filter(({ path }) => foundNames.has(portableName(path))).length;
  return countFound(manifest) > countFound(withoutPrefix) ? manifest : withoutPrefix;
}

/** Every file that the folder should have: those that the list names, and one for each receipt that it does not. */
function expectedFiles({ receipts, manifest }: ReceiptsZip, entries: FolderEntry[]): ListedFile[] {
  const receiptHashes = new Set(receipts.map(hashInReceipt));
  // Without a list there are no names to expect, so any file with witnessed content is taken as it is.
  const named = manifest
    ? relativeToFolder(manifest, entries)
    : entries.filter((entry) => entry.kind === 'file').filter(({ dataHash }) => receiptHashes.has(dataHash));
  const namedHashes = new Set(named.map(({ dataHash }) => dataHash));
  const unnamed = receipts.flatMap((receipt) => {
    const dataHash = hashInReceipt(receipt);
    return namedHashes.has(dataHash) ? [] : { path: receipt.path, dataHash };
  });
  return [...named, ...unnamed];
}

/** Empty files are never witnessed, so the list would lack one even if it had always been in the folder. */
function markEmptyFileNotCompared(result: FileResult): FileResult {
  const isUnlistedAndEmpty = result.status === 'added' && result.foundHash === EMPTY_FINGERPRINT;
  return isUnlistedAndEmpty ? { ...result, status: 'not compared', reason: 'An empty file has no witness.' } : result;
}

function linesWithoutReceipt(list: ListedFile[], receipts: ZippedReceipt[]): FileResult[] {
  const receiptHashes = new Set(receipts.map(hashInReceipt));
  const reason = 'The zip lists it, but holds no receipt for that content.';
  return list
    .filter(({ dataHash }) => !receiptHashes.has(dataHash))
    .map(({ path, dataHash }) => ({ status: 'not confirmed', path, reason, listedHash: dataHash }));
}

/** Anyone can witness an altered file on a contract of their own, and put that receipt among the genuine ones. */
function mixedContractsReport(contractCount: number): Report {
  const text = `They name ${contractCount} Witnium IDs, and a zip from the dashboard names one. Check the files one at a time.`;
  return plainReport('not-passed', 'These receipts do not belong together', text);
}

async function checkFolder(
  zip: ReceiptsZip,
  folder: FolderSubject,
  options: VerifyOptions,
  onProgress?: OnReceiptChecked,
): Promise<Report> {
  const contracts = new Set(zip.receipts.map(({ reference }) => reference.contract));
  if (contracts.size > 1) return mixedContractsReport(contracts.size);
  const { expectedContract, formatTime } = options;
  const { contract } = zip.receipts[0].reference;
  if (expectedContract && contract !== expectedContract) {
    return reportOfVerdict(otherContract(contract, expectedContract));
  }

  const { confirmed, failures, newestTime } = await verifyAll(zip.receipts, options, onProgress);
  const found = await folder.entries;
  const yieldIfDue = timeSlices();
  const entries = found.map((entry) => ({ ...entry, path: manifestPath(entry.path) }));
  await yieldIfDue();
  const list = expectedFiles(zip, entries);
  await yieldIfDue();
  const compared = await compareFolder(list, entries, { ...folder, isWitnessed: (hash) => confirmed.has(hash) });
  const results = [
    ...compared.results.map(markEmptyFileNotCompared),
    ...linesWithoutReceipt(list, zip.receipts),
    ...failures,
  ];
  const comparison: Comparison = { ...compared, results };

  const notes = [CANNOT_SHOW_OMISSIONS, ...comparisonNotes(list, comparison)];
  const files = sortResults(results);
  const failure = folderFailure(comparison);
  if (failure) {
    const receiptCount = count(zip.receipts.length, 'receipt');
    const text = `${describeCounts(comparison)}, compared with the zip’s ${receiptCount}.`;
    const cause = folderAdvice(files, comparison.unchangedCount, zip.zipHash);
    return { ...failure, text, cause, notes, limits: [], files };
  }
  const fileCount = count(comparison.unchangedCount, 'file');
  const when = `on or before ${formatTime(new Date(newestTime).toISOString())}`;
  const where = options.mentionContract?.(contract) ?? '';
  return {
    outcome: 'passed',
    title: 'This folder is unchanged',
    text: `as far as these receipts show: ${fileCount}, witnessed ${when}${where}.${whatAPassLeavesOut(folder, files)}`,
    notes,
    limits: whatAPassMeans('the content of each file', expectedContract),
    files,
    contract,
  };
}

export async function checkAgainstReceipts(
  zip: ReceiptsZip,
  subject: Subject,
  options: VerifyOptions,
  onProgress?: OnReceiptChecked,
): Promise<Report> {
  if (subject.kind === 'folder') return checkFolder(zip, subject, options, onProgress);
  const receipt = zip.receipts.find((candidate) => hashInReceipt(candidate) === subject.dataHash);
  if (receipt) return checkFileAgainstWitness(receipt.reference, subject, options);
  const text = 'None of its receipts is for this content. Saving or converting a file is enough to change it.';
  return { ...plainReport('not-passed', `This ${subject.kind} has no receipt in the zip`, text), isOtherContent: true };
}
