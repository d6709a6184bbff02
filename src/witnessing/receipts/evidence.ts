// What the field "Receipt" can be given, once it is read. It is all plain data, so that a worker can return it.
import type { ListedFile } from '../folders/checksum-list.ts';
import type { Receipt, Reference } from './receipt.ts';

/** A receipt or a link. */
export interface SingleWitness {
  kind: 'receipt';
  reference: Reference;
}

interface Zip {
  /** The SHA-256 of the whole zip, by which a copy of it inside the folder is known. */
  zipHash: string;
}

export interface Seal extends Zip {
  kind: 'seal';
  /** The receipt of the list, or null where it was taken out. */
  reference: Reference | null;
  /** The SHA-256 of the list's bytes, as they are in the zip. */
  listHash: string;
  /** Null where the list cannot be read. */
  files: ListedFile[] | null;
  /** How many receipts of single files the zip also holds. They are not read. */
  fileReceiptCount: number;
}

export interface ZippedReceipt {
  /** Its place in the zip. */
  path: string;
  reference: Receipt;
}

export interface ReceiptsZip extends Zip {
  kind: 'receipts';
  receipts: [ZippedReceipt, ...ZippedReceipt[]];
  /** The zip's list of files, where it has one. Nothing signs it, so it only supplies names. */
  manifest?: ListedFile[];
}

export type Evidence = SingleWitness | Seal | ReceiptsZip;
