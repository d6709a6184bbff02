import { decodeFile } from '../../readers/text/file-text.ts';
import { readZip, ZipError } from '../../readers/zip/zip.ts';
import { MAX_FILE_BYTES, VaultError } from '../../vault/format.ts';
import { findRecord, type FoundRecord } from './find-record.ts';
import { isRecordLike } from './members.ts';

/** The main part of a Word or LibreOffice document, or a file that was zipped for sending. */
const TEXT_ENTRY = /^(?!__MACOSX)(word\/document[^/]*\.xml|content\.xml|.*\.(json|txt|rtf))$/i;

const ZIP_OPTIONS = {
  maxEntries: 20_000,
  maxUnpackedBytes: 16 * 2 ** 20,
  isWanted: (name: string) => TEXT_ENTRY.test(name),
};

/** The texts that could be unpacked, and the reason if that was not all of them. */
function unpackTexts(zip: Uint8Array): { text: string; problem?: ZipError } {
  let text = '';
  try {
    for (const { bytes } of readZip(zip, ZIP_OPTIONS)) {
      text += `${decodeFile(bytes.subarray(0, MAX_FILE_BYTES))}\n`;
      if (text.length > MAX_FILE_BYTES) return { text, problem: new ZipError('too-large') };
    }
    return { text };
  } catch (error) {
    if (error instanceof ZipError) return { text, problem: error };
    throw error;
  }
}

/** A record that can be unpacked counts, even where a later entry cannot. */
export async function findRecordInZip(zip: Uint8Array): Promise<FoundRecord> {
  const { text, problem } = unpackTexts(zip);
  const unpacked = await findRecord(text);
  if (!problem) return unpacked;
  // The part that could not be unpacked may still hold a record that was stored without compression.
  const found = isRecordLike(unpacked.json) ? unpacked : await findRecord(decodeFile(zip));
  if (!isRecordLike(found.json)) throw new VaultError('not-recovery-file', problem.message);
  return { ...found, hasUnreadEntries: true };
}
