// Works out which of the dropped items is the receipt, and which is to be checked.
import { count } from '../../lib/count.ts';
import { droppedFiles } from '../../lib/picked-files.ts';
import { recogniseFile } from '../../witnessing/receipts/recognise-evidence.ts';
import type { Chosen } from './run-check.ts';

export interface Dropped {
  files: File[];
  folders: FileSystemEntry[];
}

/** The thing to check, its receipt, and the certificate and list that may have come with them. */
const MAX_ITEMS = 4;

function tooManyToCheck(total: number): Error {
  return new Error(
    `You dropped ${count(total, 'item')} to check, and none was read. Drop one file, or the folder that holds them all.`,
  );
}

/** Call it in the drop event, after which the browser withdraws the items. */
export function takeDropped({ items }: DataTransfer): Dropped {
  const dropped: Dropped = { files: [], folders: [] };
  for (const item of items) {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) dropped.folders.push(entry);
    else if (file) dropped.files.push(file);
  }
  return dropped;
}

/** Goes by content, because people rename files. It rejects with a message for the user. */
export async function sortDropped(
  { files, folders }: Dropped,
  hasEvidence: boolean,
): Promise<{ evidence?: File; chosen?: Chosen }> {
  if (files.length + folders.length > MAX_ITEMS) throw tooManyToCheck(files.length + folders.length);
  const evidence: File[] = [];
  const papers: File[] = [];
  const chosen = folders.map((entry): Chosen => ({
    kind: 'folder',
    name: entry.name,
    list: () => droppedFiles([entry]),
  }));
  for (const file of files) {
    const looksLike = await recogniseFile(file);
    if (looksLike === 'receipt' || looksLike === 'zip') evidence.push(file);
    else if (looksLike) papers.push(file);
    else chosen.push({ kind: 'file', name: file.name, file });
  }
  if (chosen.length > 1) throw tooManyToCheck(chosen.length);
  if (evidence.length > 1) throw new Error(`You dropped ${evidence.length} receipts, and none was read. Drop one.`);

  // A certificate or a list is needed for neither. It takes a place that is empty, whose answer then says what it is.
  const [paper] = papers;
  if (paper && !hasEvidence && evidence.length === 0) evidence.push(paper);
  else if (paper && chosen.length === 0) chosen.push({ kind: 'file', name: paper.name, file: paper });
  return { evidence: evidence[0], chosen: chosen[0] };
}
