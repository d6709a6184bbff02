// People often pick a receipt or certificate in place of the file.
// What is recognised here only sorts dropped files, and chooses the words of an error.
import { decodeFile } from '../../readers/text/file-text.ts';
import { LIST_NAME } from '../folders/checksum-list.ts';
import { MAX_RECEIPT_BYTES, RECEIPT_TYPE } from './receipt.ts';
import { RECEIPT_SUFFIX } from './zip-names.ts';

export type EvidenceLookalike = 'receipt' | 'zip' | 'list' | 'certificate';

/** This much of a file's start is enough to recognise it. */
export const RECOGNISABLE_BYTES = 1024 * 1024;

/** Where the name of a zip's first entry begins. */
const ZIP_NAME_OFFSET = 30;

/** A PDF compresses the text of its pages, but browsers write its links and its title uncompressed. */
const CERTIFICATE_MARKS = [
  /\/URI ?\([^()]{0,300}\/check\?contract=0x/,
  /\/Title ?\(witnium-(certificate|seal)/,
  // "Witness · W" in UTF-16, the title of certificates from before they had a clickable link.
  /\/Title ?<FEFF005700690074006E006500730073002000B700200057/i,
];

export function recogniseEvidence(bytes: Uint8Array): EvidenceLookalike | undefined {
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, RECOGNISABLE_BYTES));
  if (start.startsWith('%PDF-')) return CERTIFICATE_MARKS.some((mark) => mark.test(start)) ? 'certificate' : undefined;
  // A seal begins with its list, which can be longer than what is looked at here.
  const beginsWithList = start.startsWith(LIST_NAME, ZIP_NAME_OFFSET);
  if (start.startsWith('PK')) return beginsWithList || start.includes(RECEIPT_SUFFIX) ? 'zip' : undefined;
  if (bytes.length <= MAX_RECEIPT_BYTES && decodeFile(bytes).includes(RECEIPT_TYPE)) return 'receipt';
  return /^\\?[0-9a-f]{64} [ *]/.test(start) ? 'list' : undefined;
}

/** A file that cannot be read looks like nothing. Whoever reads it in earnest reports that. */
export async function recogniseFile(file: Blob): Promise<EvidenceLookalike | undefined> {
  const start = await file
    .slice(0, RECOGNISABLE_BYTES)
    .arrayBuffer()
    .catch(() => undefined);
  return start && recogniseEvidence(new Uint8Array(start));
}

export const LOOKALIKE_WORDS: Record<EvidenceLookalike, string> = {
  receipt: 'a receipt',
  zip: 'a seal, or a zip of receipts',
  list: 'a list of fingerprints',
  certificate: 'a certificate',
};
