import type { Witness } from '../../api/shapes.ts';
import { inert } from '../../lib/inert.ts';
import { checksumLine, LIST_NAME } from '../folders/checksum-list.ts';
import { receiptText, witnessLink } from './receipt.ts';
import { csvInPieces, textInPieces } from '../../lib/text-pieces.ts';
import { writeZip, type EntryToZip } from '../../lib/write-zip.ts';
import { CSV_NAME, manifestPath, receiptPath } from './zip-names.ts';
import { receiptsReadme } from './zip-readme.ts';

interface HashedFile {
  name: string;
  size: number;
  dataHash: string;
}
export type FileWithWitness = HashedFile & { witness: Witness };
type FileWithReceipt = FileWithWitness & { receiptPath: string };

const CSV_HEADER = ['File name', 'Bytes', 'Witnessed', 'SHA-256', 'Receipt', 'Link'];
const MAX_NAME_LENGTH = 4096;

/** Yields one receipt for each file, in the order of their names, and returns where each one went. */
export function* receiptEntries(contract: string, files: FileWithWitness[]): Generator<EntryToZip, FileWithReceipt[]> {
  const written: FileWithReceipt[] = [];
  for (const file of files.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = receiptPath(written.length + 1, files.length, file.name);
    written.push({ ...file, receiptPath: path });
    yield { name: path, pieces: [receiptText(contract, file.witness)] };
  }
  return written;
}

function manifestLines(files: HashedFile[]): string {
  return files.map(({ name, dataHash }) => checksumLine({ path: manifestPath(name), dataHash })).join('');
}

function* allEntries(
  contract: string,
  witnessed: FileWithWitness[],
  copies: HashedFile[],
  checkPage: string,
): Generator<EntryToZip> {
  const originals = yield* receiptEntries(contract, witnessed);
  const originalByHash = new Map(originals.map((file) => [file.dataHash, file]));
  const copiesWithReceipt = copies.flatMap(({ name, dataHash }) => {
    const original = originalByHash.get(dataHash);
    return original ? { ...original, name } : [];
  });
  const files = [...originals, ...copiesWithReceipt];

  yield { name: LIST_NAME, pieces: textInPieces(files, manifestLines) };
  yield {
    name: CSV_NAME,
    pieces: csvInPieces(CSV_HEADER, files, (file) => [
      inert(file.name, MAX_NAME_LENGTH),
      file.size,
      file.witness.createdAt,
      file.dataHash,
      file.receiptPath,
      witnessLink(checkPage, contract, file.witness.id),
    ]),
  };
  yield { name: 'README.txt', pieces: [receiptsReadme(checkPage)] };
}

/** A copy shares the receipt of the file whose content it has. */
export function receiptsZip(
  contract: string,
  witnessed: FileWithWitness[],
  copies: HashedFile[],
  checkPage: string,
): Promise<Blob> {
  return writeZip(allEntries(contract, witnessed, copies, checkPage));
}
