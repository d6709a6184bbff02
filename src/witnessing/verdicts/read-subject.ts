// Reads what is to be checked in a browser.
import type { PickedFile } from '../../lib/picked-files.ts';
import type { TaskContext } from '../../lib/task.ts';
import { digestToCheck } from '../fingerprints/digest-to-check.ts';
import { EMPTY_FILE_MESSAGE } from '../fingerprints/fingerprint.ts';
import { digestFiles, explainReadFailure, UNREADABLE, type ReadFailure } from '../fingerprints/hash-file.ts';
import { kindWhenChecking } from '../folders/file-kinds.ts';
import { hidesDotFiles } from '../folders/hidden-by-browser.ts';
import { recogniseFile } from '../receipts/recognise-evidence.ts';
import type { FileSubject, FolderEntry, FolderSubject } from './subject.ts';

export async function readPickedFile(file: File, { step, signal }: TaskContext): Promise<FileSubject> {
  const [digest] = await digestFiles([file], step('Reading the file', 1), signal);
  if (!digest) throw new Error(UNREADABLE);
  if ('problem' in digest) throw new Error(explainReadFailure(digest));
  if (digest.size === 0) throw new Error(EMPTY_FILE_MESSAGE);
  return { kind: 'file', name: file.name, dataHash: digest.dataHash, looksLike: await recogniseFile(file) };
}

/** Chromium gives the same error for a file that was changed after its first reading as for one that may not be read. */
function reasonNotRead(failure: ReadFailure): string {
  if (failure.problem !== 'unreadable') return explainReadFailure(failure);
  return 'It changed after you chose the folder, or this browser may not read it. Choose the folder again.';
}

async function readEntries(listing: Promise<PickedFile[]>, context: TaskContext): Promise<FolderEntry[]> {
  context.step('Listing the folder');
  const picked = await listing;
  const folderName = picked[0]?.name.split('/')[0];
  if (folderName === undefined) throw new Error('The browser found no file in this folder.');
  if (picked[0]?.name === folderName) throw new Error('This folder could not be read. Choose it again.');

  const entries: FolderEntry[] = [];
  const toHash: { path: string; file: File | null }[] = [];
  for (const { name, file } of picked) {
    const path = name.slice(folderName.length + 1);
    const kind = kindWhenChecking(path);
    if (kind === 'ordinary') toHash.push({ path, file });
    else entries.push({ kind, path });
  }

  const onProgress = context.step('Reading the files', toHash.length);
  const digests = await digestToCheck(
    toHash.map(({ file }) => file),
    onProgress,
    context.signal,
  );
  for (const [index, { path, file }] of toHash.entries()) {
    const digest = file ? digests[index] : undefined;
    if (digest && 'dataHash' in digest) entries.push({ kind: 'file', path, dataHash: digest.dataHash });
    else entries.push({ kind: 'unreadable', path, reason: digest && reasonNotRead(digest) });
  }
  return entries;
}

/** Returns at once, and reads on. */
export function readPickedFolder(name: string, listing: Promise<PickedFile[]>, context: TaskContext): FolderSubject {
  return { kind: 'folder', name, entries: readEntries(listing, context), hidesDotFiles: hidesDotFiles() };
}
