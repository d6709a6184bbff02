// The names that go into a seal or a zip of receipts. The writers and the reader share them.
import { LIST_NAME } from '../folders/checksum-list.ts';

export const RECEIPT_SUFFIX = '.receipt.json';

/** Only a seal has this entry. */
export const LIST_RECEIPT_NAME = `${LIST_NAME}${RECEIPT_SUFFIX}`;

/** Only a zip of receipts has this entry. */
export const CSV_NAME = 'files.csv';

/** The number keeps names apart on any file system, and away from a leading dot or a name that Windows reserves. */
export function receiptPath(position: number, total: number, filePath: string): string {
  const number = String(position).padStart(String(total).length, '0');
  const fileName = filePath.split('/').at(-1) ?? '';
  const safeName = fileName.replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '_').replace(/\.{2,}/g, '.');
  return `receipts/${number}-${Array.from(safeName).slice(0, 50).join('')}${RECEIPT_SUFFIX}`;
}

/** How a zip of receipts spells a file's path in its list. A seal's list keeps the spelling of the disk instead. */
export function manifestPath(filePath: string): string {
  const insideFolder = filePath
    .split('/')
    .map((part) => (part === '' || part === '..' ? '_' : part))
    .join('/');
  // sha256sum prints each name, and has no escape for the characters that control a terminal.
  return insideFolder.replace(/(?![\t\n\r])\p{Cc}/gu, '\ufffd');
}
