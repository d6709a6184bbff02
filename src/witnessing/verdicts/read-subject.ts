import { EMPTY_FILE_MESSAGE } from '../fingerprints/fingerprint.ts';
import { RECOGNISABLE_BYTES, recogniseEvidence } from '../receipts/recognise-evidence.ts';
import type { FileSubject, FolderEntry, FolderSubject } from './subject.ts';
import { kindWhenChecking } from '../folders/file-kinds.ts';
import { digestFiles, explainReadFailure, UNREADABLE } from '../fingerprints/hash-file.ts';
import type { PickedFile } from '../../lib/picked-files.ts';
import type { TaskContext } from '../../lib/task.ts';

export async function readPickedFile(file: File, { step, signal }: TaskContext): Promise<FileSubject> {
  const [digest] = await digestFiles([file], step('Reading the file', 1), signal);
  if (!digest) throw new Error(UNREADABLE);
  if ('problem' in digest) throw new Error(explainReadFailure(digest));
  if (digest.size === 0) throw new Error(EMPTY_FILE_MESSAGE);
  const start = await file
    .slice(0, RECOGNISABLE_BYTES)
    .arrayBuffer()
    .catch(() => Promise.reject(new Error(UNREADABLE)));
  return {
    kind: 'file',
    name: file.name,
    dataHash: digest.dataHash,
    looksLike: recogniseEvidence(new Uint8Array(start)),
  };
}

/** It never asks for a file's size, which in Chromium blocks the page for a moment each time. */
export async function readPickedFolder(listing: Promise<PickedFile[]>, context: TaskContext): Promise<FolderSubject> {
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
  const digests = await digestFiles(
    toHash.map(({ file }) => file),
    onProgress,
    context.signal,
  );
  for (const [index, { path }] of toHash.entries()) {
    const digest = digests[index];
    if (digest && 'dataHash' in digest) entries.push({ kind: 'file', path, dataHash: digest.dataHash });
    else entries.push({ kind: 'unreadable', path, reason: digest && explainReadFailure(digest) });
  }
  return { kind: 'folder', name: folderName, entries };
}
