import type { Witness } from '../../api/shapes.ts';
import { LIST_NAME } from '../folders/checksum-list.ts';
import { receiptText } from '../receipts/receipt.ts';
import { receiptEntries, type FileWithWitness } from '../receipts/receipts-zip.ts';
import type { SealList } from './seal-list.ts';
import { writeZip, type EntryToZip } from '../../lib/write-zip.ts';
import { LIST_RECEIPT_NAME } from '../receipts/zip-names.ts';
import { sealReadme } from '../receipts/zip-readme.ts';

export interface SealContents {
  contract: string;
  list: SealList;
  /** The witness of the list. */
  witness: Witness;
  /** The folder's files that also have a witness of their own. */
  witnessedFiles: FileWithWitness[];
  checkPage: string;
}

function* sealEntries({ contract, list, witness, witnessedFiles, checkPage }: SealContents): Generator<EntryToZip> {
  yield { name: LIST_NAME, pieces: [list.bytes] };
  yield { name: LIST_RECEIPT_NAME, pieces: [receiptText(contract, witness)] };
  yield { name: 'README.txt', pieces: [sealReadme(checkPage)] };
  yield* receiptEntries(contract, witnessedFiles);
}

export async function sealZip(contents: SealContents): Promise<Blob> {
  if (contents.witness.dataHash !== contents.list.dataHash) {
    throw new Error('The seal was not made, because its witness is for another list of files.');
  }
  return writeZip(sealEntries(contents));
}
