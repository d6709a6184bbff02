import { decodeFile } from '../readers/text/file-text.ts';
import { parseJson } from '../readers/text/json.ts';
import { MAX_FILE_BYTES } from '../vault/format.ts';
import { readBytes } from '../readers/read-bytes.ts';
import type { RecordSource } from './recovery-file.ts';
import { isRecordLike } from './search/members.ts';
import { mendRecord } from './search/mend-record.ts';

/** Enough for a byte-order mark and a few blank lines, in any encoding. */
const START_BYTES = 256;

/** A record that is valid JSON as it stands has no wrapping, whatever its labels look like. */
export function parsePlainRecord(text: string): unknown {
  const json = parseJson(text);
  return isRecordLike(json) ? mendRecord(json, text) : undefined;
}

/**
 * Reads a recovery file or kit that is still plain JSON, and returns undefined for anything else. This is the only
 * parsing that the page does itself, so that access to the keys never depends on a worker being loaded.
 */
export async function readPlainRecord(source: Blob): Promise<RecordSource | undefined> {
  if (source.size > MAX_FILE_BYTES) return undefined;
  const bytes = await readBytes(source);
  if (!/^\s*(\{|$)/.test(decodeFile(bytes.subarray(0, START_BYTES)))) return undefined;
  const text = decodeFile(bytes);
  const json = parsePlainRecord(text);
  return json === undefined ? undefined : { text, json, from: 'text' };
}
