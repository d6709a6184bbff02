import { fileKind } from '../folders/file-kinds.ts';
import { sha256Hex } from '../fingerprints/sha256.ts';
import { listZip } from '../../readers/zip/zip-directory.ts';
import { isZip, readZip, type ZipEntry } from '../../readers/zip/zip.ts';
import { inert } from '../../lib/inert.ts';
import { LIST_NAME, readChecksumList } from '../folders/checksum-list.ts';
import type { Evidence, ReceiptsZip, Seal, ZippedReceipt } from './evidence.ts';
import { IncompleteReceipt, readReceipt, readWrappedReceipt } from './read-receipt.ts';
import { recogniseEvidence } from './recognise-evidence.ts';
import { MAX_EVIDENCE_BYTES, TOO_LARGE } from './size-limit.ts';
import { CSV_NAME, LIST_RECEIPT_NAME, RECEIPT_SUFFIX } from './zip-names.ts';

/** A zip that macOS has packed again has a second entry for each of up to 10,000 receipts. */
const ZIP_LIMITS = { maxEntries: 25_000, maxUnpackedBytes: 32 * 1024 * 1024 };

type Bytes = Uint8Array<ArrayBuffer>;
type NameTest = (fileName: string) => boolean;

const isFileReceipt: NameTest = (fileName) => fileName.endsWith(RECEIPT_SUFFIX) && fileName !== LIST_RECEIPT_NAME;

/** Goes by the last part of the name, because a zip that was unpacked and packed again gains a folder. */
function isNamed(entryName: string, matches: NameTest): boolean {
  const path = entryName.replaceAll('\\', '/');
  return matches(path.slice(path.lastIndexOf('/') + 1)) && fileKind(path) === 'ordinary';
}

function entriesNamed(zip: Uint8Array, matches: NameTest): Generator<ZipEntry> {
  return readZip(zip, { ...ZIP_LIMITS, isWanted: (name) => isNamed(name, matches) });
}

function countEntries(zip: Uint8Array, matches: NameTest): number {
  return listZip(zip, ZIP_LIMITS.maxEntries).filter(({ name }) => isNamed(name, matches)).length;
}

/** Two entries of one name are refused, because an unzip program could show the one that was not checked. */
function onlyEntry(zip: Uint8Array, name: string): ZipEntry | undefined {
  const [entry, another] = entriesNamed(zip, (fileName) => fileName === name);
  if (another) throw new Error(`This zip holds more than one ${name}, so it cannot be checked. Ask for the original.`);
  return entry;
}

function readZippedReceipt({ name, bytes }: ZipEntry): ZippedReceipt {
  try {
    return { path: name, reference: readReceipt(bytes) };
  } catch (error) {
    const reason = error instanceof Error ? error.message : '';
    const message = `“${inert(name)}” in this zip cannot be used. ${reason}`;
    throw error instanceof IncompleteReceipt ? new IncompleteReceipt(message) : new Error(message);
  }
}

async function readSeal(zip: Bytes, list: ZipEntry | undefined, listReceipt: ZipEntry | undefined): Promise<Seal> {
  if (!list) throw new Error(`This seal has lost its list of files, ${LIST_NAME}. Ask for the original.`);
  const files = readChecksumList(list.bytes);
  return {
    kind: 'seal',
    reference: listReceipt ? readZippedReceipt(listReceipt).reference : null,
    listHash: await sha256Hex(new Uint8Array(list.bytes)),
    files,
    zipHash: await sha256Hex(zip),
    fileReceiptCount: countEntries(zip, isFileReceipt),
  };
}

function whyNoEvidence(zip: Uint8Array): string {
  const advice =
    countEntries(zip, (fileName) => /\.zip$/i.test(fileName)) > 0
      ? 'It holds another zip, which may be the seal. Unpack it, and choose that one.'
      : 'If it is the folder to check, unpack it and give the folder itself.';
  return `This zip holds no witness receipt, and is not a seal. ${advice}`;
}

async function readReceiptsZip(zip: Bytes, list: ZipEntry | undefined): Promise<ReceiptsZip> {
  const [first, ...others] = Array.from(entriesNamed(zip, isFileReceipt), readZippedReceipt);
  if (!first) throw new Error(whyNoEvidence(zip));
  const manifest = list && readChecksumList(list.bytes);
  if (manifest === null) throw new Error(`The list of files in this zip, ${LIST_NAME}, is damaged.`);
  return { kind: 'receipts', receipts: [first, ...others], manifest, zipHash: await sha256Hex(zip) };
}

/** Reads a receipt, a seal or a zip of receipts. For anything else, it rejects with a message for the user. */
export async function readEvidence(bytes: Bytes): Promise<Evidence> {
  if (bytes.length > MAX_EVIDENCE_BYTES) throw new Error(TOO_LARGE);
  if (isZip(bytes)) {
    const list = onlyEntry(bytes, LIST_NAME);
    const listReceipt = onlyEntry(bytes, LIST_RECEIPT_NAME);
    // A seal without its list's receipt must not be taken for a zip of receipts, which cannot show what was left out.
    const isSeal = listReceipt || (list && countEntries(bytes, (fileName) => fileName === CSV_NAME) === 0);
    return isSeal ? readSeal(bytes, list, listReceipt) : readReceiptsZip(bytes, list);
  }
  const lookalike = recogniseEvidence(bytes);
  if (lookalike === 'certificate') {
    throw new Error('This looks like a certificate, and not a receipt. Open the link in it, or scan its code.');
  }
  if (lookalike === 'list') {
    throw new Error('This is a list of fingerprints, and not a receipt. Choose the whole zip that it came in.');
  }
  return { kind: 'receipt', reference: await readWrappedReceipt(bytes) };
}
