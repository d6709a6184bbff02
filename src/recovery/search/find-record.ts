// Finds a record that comes wrapped in something else. Guessing is safe here, for the reason given in file-text.ts.
import { parseLeniently } from '../../readers/text/file-text.ts';
import { findObjects, typePattern } from '../../readers/text/find-objects.ts';
import { layersOf } from '../../readers/text/layers.ts';
import { MAX_RECORDS } from '../../readers/limits.ts';
import { parsePlainRecord } from '../read-plain-record.ts';
import type { RecordSource } from '../recovery-file.ts';
import { isRecordLike } from './members.ts';
import { mendRecord } from './mend-record.ts';

export type FoundRecord = Omit<RecordSource, 'from'>;

const RECORD_TYPE = typePattern('witnium-recovery');

/** The records in a text, whatever braces the words around them have. */
function recordsInText(text: string): object[] {
  function parseRecord(piece: string): object[] {
    const json = mendRecord(parseLeniently(piece), text);
    return isRecordLike(json) ? [json] : [];
  }
  const records = findObjects(text, RECORD_TYPE, MAX_RECORDS).flatMap(parseRecord);
  return records.length > 0 ? records : parseRecord(text);
}

/** Counts the keys, salts and ciphertexts that have no stray signs in them, as a wrapping would leave behind. */
function countCleanValues(json: unknown, depth = 0): number {
  if (typeof json === 'string') return /^[\w-]{15,}$/.test(json) ? 1 : 0;
  if (typeof json !== 'object' || json === null || depth >= 4) return 0;
  return Object.values(json).reduce((sum: number, member) => sum + countCleanValues(member, depth + 1), 0);
}

function leastDamagedFirst(one: unknown, other: unknown): number {
  return countCleanValues(other) - countCleanValues(one);
}

/** `layers` are different readings of one file. Each attachment of a mail is one, so any of them may add a kit. */
function bestOfLayers(layers: string[]): FoundRecord | undefined {
  const found = layers.map((text) => ({ text, records: recordsInText(text) })).filter(({ records }) => records[0]);
  const [best] = found.toSorted((one, other) => leastDamagedFirst(one.records[0], other.records[0]));
  if (!best) return undefined;
  const [json] = best.records;
  const others = found.flatMap(({ records }) => records).filter((record) => record !== json);
  return { text: best.text, json, ...(others.length > 0 && { others: others.toSorted(leastDamagedFirst) }) };
}

export async function findRecord(original: string): Promise<FoundRecord> {
  const plain = parsePlainRecord(original);
  if (plain) return { text: original, json: plain };
  const layers = await layersOf(original);
  const best = bestOfLayers(layers);
  if (best) return best;
  // The text still serves to say what is wrong, and may hold a share.
  const text = layers.find((layer) => layer.search(RECORD_TYPE) >= 0) ?? layers[0] ?? original;
  return { text, json: parseLeniently(original) };
}

/** For the texts of QR codes, which have no wrapping. A sheet comes before a kit, because it has more slots. */
export function findRecordsInCodes(codes: string[]): FoundRecord {
  const records = codes.map((text) => ({ text, json: parsePlainRecord(text) ?? recordsInText(text)[0] }));
  const [best = { text: '', json: undefined }, ...rest] = records.toSorted((one, other) =>
    leastDamagedFirst(one.json, other.json),
  );
  return { ...best, others: rest.map(({ json }) => json).filter(isRecordLike) };
}
