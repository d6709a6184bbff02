import { MAX_RECORDS } from '../../readers/limits.ts';
import { decodeFile } from '../../readers/text/file-text.ts';
import { readZip, ZipError } from '../../readers/zip/zip.ts';
import { MAX_FILE_BYTES, VaultError } from '../../vault/format.ts';
import { HISTORY_NAME, isHistoryName } from '../full-backup-names.ts';
import type { RecordSource } from '../recovery-file.ts';
import { findRecord, type FoundRecord } from './find-record.ts';
import { isRecordLike } from './members.ts';
import { adviceOnZip } from './out-of-reach.ts';

/** The main part of a Word or LibreOffice document, or a file that was zipped for sending. */
const TEXT_ENTRY = /^(?!__MACOSX)(word\/document[^/]*\.xml|content\.xml|.*\.(json|txt|rtf))$/i;
const ZIP_LIMITS = { maxEntries: 20_000, maxUnpackedBytes: 16 * 2 ** 20 };

interface Unpacked {
  texts: { name: string; text: string }[];
  /** The names of the entries that were passed over. */
  otherNames: string[];
  /** The reason, if not all the texts could be unpacked. */
  problem?: ZipError;
}

function unpackTexts(zip: Uint8Array): Unpacked {
  const unpacked: Unpacked = { texts: [], otherNames: [] };
  function isWanted(name: string): boolean {
    // A history is left packed, so that nothing about it can stand in the way of the keys.
    if (TEXT_ENTRY.test(name) && !isHistoryName(name)) return true;
    unpacked.otherNames.push(name);
    return false;
  }
  let length = 0;
  try {
    for (const { name, bytes } of readZip(zip, { ...ZIP_LIMITS, isWanted })) {
      const text = decodeFile(bytes.subarray(0, MAX_FILE_BYTES));
      unpacked.texts.push({ name, text });
      length += text.length;
      if (length > MAX_FILE_BYTES) throw new ZipError('too-large');
    }
    return unpacked;
  } catch (error) {
    if (error instanceof ZipError) return { ...unpacked, problem: error };
    throw error;
  }
}

/** Each saved kit or recovery file by itself, so that a test can tell which of them is damaged. */
function savedFilesAmong({ texts }: Unpacked): Promise<NonNullable<RecordSource['savedFiles']>> {
  const looksSaved = ({ name, text }: Unpacked['texts'][number]): boolean =>
    /\.json$/i.test(name) && (/witnium-(kit|recovery)/.test(name) || text.includes('"witnium-recovery"'));
  const files = texts.filter(looksSaved).slice(0, MAX_RECORDS);
  return Promise.all(files.map(async ({ name, text }) => ({ name, text, json: (await findRecord(text)).json })));
}

/** A record that can be unpacked counts, even where a later entry cannot. */
export async function findRecordInZip(zip: Uint8Array): Promise<FoundRecord> {
  const unpacked = unpackTexts(zip);
  const { texts, otherNames, problem } = unpacked;
  const inTexts = await findRecord(texts.map(({ text }) => `${text}\n`).join(''));
  if (!problem) {
    const savedFiles = await savedFilesAmong(unpacked);
    return { ...inTexts, savedFiles, hasHistory: otherNames.some(isHistoryName), advice: adviceOnZip(otherNames) };
  }
  // The part that could not be unpacked may still hold a record that was stored without compression.
  const start = decodeFile(zip.subarray(0, MAX_FILE_BYTES));
  const found = isRecordLike(inTexts.json) ? inTexts : await findRecord(start);
  if (!isRecordLike(found.json)) throw new VaultError('not-recovery-file', problem.message);
  return { ...found, hasUnreadEntries: true, hasHistory: start.includes(HISTORY_NAME) };
}
