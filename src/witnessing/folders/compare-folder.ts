// Compares a folder with a list of files. It only compares names as text, and never opens one.
import { isDownloadMark, kindWhenChecking } from './file-kinds.ts';
import { isDotPath } from './hidden-by-browser.ts';
import type { ListedFile } from './checksum-list.ts';
import type { FileResult } from '../verdicts/report.ts';
import type { FolderEntry, UnreadReason } from '../verdicts/subject.ts';
import { timeSlices } from '../../lib/time-slices.ts';

export interface Comparison {
  unchangedCount: number;
  /** How many of the unchanged files have a name that is spelt differently from the list's. */
  respeltCount: number;
  /** Every file that is not unchanged. */
  results: FileResult[];
}

/**
 * The form in which two spellings of one name are equal. macOS may store an accent apart from its letter. A backslash
 * in a name becomes a folder separator on Windows, and in the paths that Chromium's folder picker gives. WSL shows a
 * colon to Windows as U+F03A.
 */
export function portableName(path: string): string {
  return path.normalize('NFC').replaceAll('\\', '/').replaceAll('\uf03a', ':');
}

type KeyOf = (file: ListedFile) => string;

/**
 * Tried in turn, each on the files that are still unpaired. Exact names come first, so that two names that differ only
 * in spelling each find their own file. Where several files share a name, those with equal content pair first.
 */
const NAME_KEYS: KeyOf[] = [
  ({ path, dataHash }) => dataHash + path,
  ({ path }) => path,
  ({ path, dataHash }) => dataHash + portableName(path),
  ({ path }) => portableName(path),
];

/** A moved file most likely kept its file name, which settles which of several copies it is. */
const CONTENT_KEYS: KeyOf[] = [
  ({ path, dataHash }) => dataHash + path.slice(path.lastIndexOf('/') + 1),
  ({ dataHash }) => dataHash,
];

interface Pairing {
  pairs: { listed: ListedFile; found: ListedFile }[];
  unpairedListed: ListedFile[];
  unpairedFound: ListedFile[];
}

/** Pairs files whose keys are equal, one to one. */
async function pairUp(listedFiles: ListedFile[], foundFiles: ListedFile[], keys: KeyOf[]): Promise<Pairing> {
  const yieldIfDue = timeSlices();
  const pairs: Pairing['pairs'] = [];
  const unpairedListed = new Set(listedFiles);
  const unpairedFound = new Set(foundFiles);
  for (const keyOf of keys) {
    const foundByKey = new Map<string, ListedFile[]>();
    for (const found of unpairedFound) {
      const key = keyOf(found);
      const sameKey = foundByKey.get(key) ?? [];
      sameKey.push(found);
      foundByKey.set(key, sameKey);
      await yieldIfDue();
    }
    for (const listed of unpairedListed) {
      await yieldIfDue();
      const found = foundByKey.get(keyOf(listed))?.pop();
      if (!found) continue;
      pairs.push({ listed, found });
      unpairedListed.delete(listed);
      unpairedFound.delete(found);
    }
  }
  return { pairs, unpairedListed: [...unpairedListed], unpairedFound: [...unpairedFound] };
}

const UNREAD_RESULTS: Record<UnreadReason, Pick<FileResult, 'status' | 'reason'>> = {
  system: { status: 'not compared', reason: 'It is a system file.' },
  link: { status: 'not compared', reason: 'It is a link, and links are not followed.' },
  special: { status: 'not compared', reason: 'It is a pipe, a socket or a device.' },
  'not-downloaded': { status: 'not checked', reason: 'It is not downloaded from iCloud.' },
  unreadable: { status: 'not checked', reason: 'It could not be read.' },
};

/** For a listed system file or iCloud stub. */
const LEFT_OUT_RESULTS = {
  system: UNREAD_RESULTS.system,
  'not-downloaded': { status: 'not compared', reason: 'It is an iCloud stub, and not the file itself.' },
} as const;

export function unreadResults(entries: FolderEntry[]): FileResult[] {
  return entries.flatMap((entry) => {
    if (entry.kind === 'file') return [];
    const { status, reason } = UNREAD_RESULTS[entry.kind];
    return { status, path: entry.path, reason: entry.reason ?? reason };
  });
}

/** Returns a test for paths that may be there although they were not read, and so must not be called missing. */
function hiddenByUnreadEntries(entries: FolderEntry[]): (path: string) => boolean {
  const unreadPaths = new Set<string>();
  for (const { kind, path } of entries) {
    if (kind === 'unreadable') unreadPaths.add(portableName(path));
    // The stub ".contract.pdf.icloud" stands for "contract.pdf".
    if (kind === 'not-downloaded') unreadPaths.add(portableName(path).replace(/(^|\/)\.([^/]+)\.icloud$/, '$1$2'));
  }
  if (unreadPaths.size === 0) return () => false;
  return (path) => {
    const name = portableName(path);
    for (let end = name.length; end > 0; end = name.lastIndexOf('/', end - 1)) {
      if (unreadPaths.has(name.slice(0, end))) return true;
    }
    return false;
  };
}

const DOT_FILE_RESULT = {
  status: 'not checked',
  reason: 'This browser hides names that begin with a dot. Check the folder in another browser.',
} as const;

interface CompareOptions {
  hidesDotFiles?: boolean;
  /** A file that matches its line counts as unchanged only if this says so. The caller reports the others. */
  isWitnessed?: (dataHash: string) => boolean;
}

export async function compareFolder(
  list: ListedFile[],
  entries: FolderEntry[],
  { hidesDotFiles, isWitnessed = () => true }: CompareOptions,
): Promise<Comparison> {
  // Older zips of receipts list system files and iCloud stubs too. They are left out on both sides, and shown once.
  const listedFiles: ListedFile[] = [];
  const leftOut = new Map<string, FileResult>();
  const yieldIfDue = timeSlices();
  for (const file of list) {
    const kind = kindWhenChecking(file.path);
    if (kind === 'ordinary') listedFiles.push(file);
    else leftOut.set(portableName(file.path), { ...LEFT_OUT_RESULTS[kind], path: file.path });
    await yieldIfDue();
  }
  const isLeftOut = ({ kind, path }: FolderEntry): boolean =>
    kind in LEFT_OUT_RESULTS && leftOut.has(portableName(path));
  const otherEntries = entries.filter((entry) => !isLeftOut(entry));
  const results = [...leftOut.values(), ...unreadResults(otherEntries)];
  const comparison: Comparison = { unchangedCount: 0, respeltCount: 0, results };

  const foundFiles = entries.filter((entry) => entry.kind === 'file');
  const byName = await pairUp(listedFiles, foundFiles, NAME_KEYS);
  for (const { listed, found } of byName.pairs) {
    if (listed.dataHash !== found.dataHash) {
      results.push({ status: 'changed', path: found.path, listedHash: listed.dataHash, foundHash: found.dataHash });
    } else if (isWitnessed(listed.dataHash)) {
      comparison.unchangedCount++;
      if (listed.path !== found.path) comparison.respeltCount++;
    }
  }

  const isHidden = hiddenByUnreadEntries(otherEntries);
  const absentFiles: ListedFile[] = [];
  for (const listed of byName.unpairedListed) {
    if (isHidden(listed.path)) continue;
    if (hidesDotFiles && isDotPath(listed.path)) results.push({ ...DOT_FILE_RESULT, path: listed.path });
    else absentFiles.push(listed);
  }
  const unlistedFiles: ListedFile[] = [];
  for (const found of byName.unpairedFound) {
    if (isDownloadMark(found.path)) results.push({ ...UNREAD_RESULTS.system, path: found.path });
    else unlistedFiles.push(found);
  }
  const byContent = await pairUp(absentFiles, unlistedFiles, CONTENT_KEYS);
  for (const { listed, found } of byContent.pairs) {
    const hashes = { listedHash: listed.dataHash, foundHash: found.dataHash };
    results.push({ status: 'moved', path: found.path, movedFrom: listed.path, ...hashes });
  }
  for (const { path, dataHash } of byContent.unpairedListed)
    results.push({ status: 'missing', path, listedHash: dataHash });
  for (const { path, dataHash } of byContent.unpairedFound)
    results.push({ status: 'added', path, foundHash: dataHash });
  return comparison;
}
