// Reads what the admin chose, and sorts it into what can be witnessed and what is left out.
import { EMPTY_FILE_MESSAGE } from '../fingerprints/fingerprint.ts';
import { timeSlices } from '../../lib/time-slices.ts';
import { fileKind, type FileKind } from '../folders/file-kinds.ts';
import { findChangedFiles } from '../fingerprints/find-changed.ts';
import { digestFiles, explainReadFailure, UNREADABLE } from '../fingerprints/hash-file.ts';
import { namesOf, type WitnessedFile } from '../../history/witnessed-files.ts';
import { shortPath } from '../../lib/short-path.ts';
import type { PickedFile } from '../../lib/picked-files.ts';
import type { TaskContext } from '../../lib/task.ts';
import type { Job } from './job.ts';

const MAX_FILES = 10_000;

/** What the names alone say about a choice. */
export interface PickSummary {
  fileCount: number;
  /** The folder's name, where exactly one folder was chosen. Only such a choice can be sealed. */
  folder: string | undefined;
  hasFolders: boolean;
  /** Whether one file was picked by itself, and not as the only file of a folder. */
  isSingleFile: boolean;
}

export interface ReadFile {
  /** With its folders, where a folder was chosen. */
  name: string;
  size: number;
  dataHash: string;
  file: File;
}

export interface Choice extends PickSummary {
  /** Every file that was read, empty files and copies included. */
  read: ReadFile[];
  /** One for each content that is not empty. Its copies are among its `otherNames`. */
  distinct: WitnessedFile[];
  unreadable: { name: string; reason: string }[];
  system: string[];
  notDownloaded: string[];
}

export const NOT_DOWNLOADED =
  'This only stands in for a file that is still in iCloud. Download that file, and choose it.';

export function describePick(picked: PickedFile[]): PickSummary {
  const [first] = picked;
  if (!first) throw new Error('There are no files in what you chose.');
  const [topLevelName = ''] = first.name.split('/');
  const isOneFolder = picked.every(({ name }) => name.startsWith(`${topLevelName}/`));
  const hasFolders = picked.some(({ name }) => name.includes('/'));
  return {
    fileCount: picked.length,
    folder: isOneFolder ? topLevelName : undefined,
    hasFolders,
    isSingleFile: picked.length === 1 && !hasFolders,
  };
}

export function pathInFolder(name: string, folder: string | undefined): string {
  return folder === undefined ? name : name.slice(folder.length + 1);
}

const NAMES_QUOTED = 5;

export function quoteNames(names: string[]): string {
  const quoted = names.slice(0, NAMES_QUOTED).map((name) => `“${shortPath(name)}”`);
  const others = names.length - quoted.length;
  return others > 0 ? `${quoted.join(', ')} and ${others} more` : quoted.join(', ');
}

/** A system file that is picked alone is taken. An iCloud stub never is, since it holds none of the file's content. */
function kindOf(name: string, { folder, isSingleFile }: PickSummary): FileKind {
  const kind = fileKind(pathInFolder(name, folder));
  return isSingleFile && kind === 'system' ? 'ordinary' : kind;
}

function groupByContent(read: ReadFile[]): WitnessedFile[] {
  const byHash = new Map<string, WitnessedFile>();
  for (const { name, size, dataHash } of read) {
    if (size === 0) continue;
    const first = byHash.get(dataHash);
    if (!first) byHash.set(dataHash, { name, size, dataHash });
    else if (first.otherNames) first.otherNames.push(name);
    else first.otherNames = [name];
  }
  return [...byHash.values()];
}

function requireWitnessableFile({ notDownloaded, unreadable, distinct }: Choice): void {
  if (notDownloaded.length > 0) throw new Error(NOT_DOWNLOADED);
  if (unreadable[0]) throw new Error(unreadable[0].reason);
  if (distinct.length === 0) throw new Error(EMPTY_FILE_MESSAGE);
}

export async function readChoice(picked: PickedFile[], pick: PickSummary, context: TaskContext): Promise<Choice> {
  const yieldIfDue = timeSlices();
  const byKind: Record<FileKind, PickedFile[]> = { ordinary: [], system: [], 'not-downloaded': [] };
  for (const entry of picked) {
    byKind[kindOf(entry.name, pick)].push(entry);
    await yieldIfDue();
  }

  const { ordinary } = byKind;
  if (ordinary.length > MAX_FILES) {
    throw new Error('That is more than 10,000 files. Choose fewer, and the rest afterwards.');
  }
  const onProgress = context.step(pick.isSingleFile ? 'Reading the file' : 'Reading the files', ordinary.length);
  const digests = await digestFiles(
    ordinary.map(({ file }) => file),
    onProgress,
    context.signal,
  );
  const read: ReadFile[] = [];
  const unreadable: Choice['unreadable'] = [];
  for (const [index, { name, file }] of ordinary.entries()) {
    const digest = digests[index];
    if (!file || !digest) unreadable.push({ name, reason: UNREADABLE });
    else if ('problem' in digest) unreadable.push({ name, reason: explainReadFailure(digest) });
    else read.push({ name, file, ...digest });
  }

  const choice: Choice = {
    ...pick,
    read,
    distinct: groupByContent(read),
    unreadable,
    system: byKind.system.map(({ name }) => name),
    notDownloaded: byKind['not-downloaded'].map(({ name }) => name),
  };
  if (pick.isSingleFile) requireWitnessableFile(choice);
  return choice;
}

/** Those of these files that have been saved again, moved or deleted since they were read. */
export function changedSinceRead(files: ReadFile[], { step, signal }: TaskContext): Promise<ReadFile[]> {
  return findChangedFiles(files, step('Checking that nothing has changed', files.length), signal);
}

/** The job of giving each of the chosen files a witness of its own. */
export function filesJob({ read, distinct }: Choice): Job {
  async function findChanged(files: WitnessedFile[], context: TaskContext): Promise<Map<string, Error>> {
    // The copies are checked too, since the witness and its receipt will be said to cover them.
    const names = new Set(files.flatMap(namesOf));
    const changed = await changedSinceRead(
      read.filter(({ name }) => names.has(name)),
      context,
    );
    return new Map(
      changed.map(({ name, dataHash }) => [
        dataHash,
        new Error(`${quoteNames([name])} changed after you chose it, so nothing was signed for it. Choose it again.`),
      ]),
    );
  }
  return { kind: 'files', files: distinct, findChanged };
}
