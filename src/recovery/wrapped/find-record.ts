// The one normaliser for a record that comes wrapped in something else. As in file-text.ts, guessing is safe.
import { parseLeniently } from '../../files/file-text.ts';
import { layersOf } from './layers.ts';
import { isRecordLike, mendMembers } from './members.ts';

/** The value of `type`, however its line was broken. A file name goes on after it, and so does not match. */
const TYPE = new RegExp(`["“”„]${'witniumrecovery'.split('').join('[^\\w"]{0,9}')}\\s{0,9}["“”]`, 'g');
/** Every kit of the largest set, and two records more. */
const MAX_RECORDS = 12;

function openingBefore(text: string, from: number): number {
  for (let at = from, depth = 0; at >= 0; at--) {
    if (text[at] === '}') depth++;
    if (text[at] === '{' && depth-- === 0) return at;
  }
  return 0;
}

function closingAfter(text: string, from: number): number {
  for (let at = from, depth = 0, quoted = false; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if ('"“”„'.includes(text.charAt(at))) quoted = !quoted;
    else if (!quoted && text[at] === '{') depth++;
    else if (!quoted && text[at] === '}' && --depth === 0) return at + 1;
  }
  return text.length;
}

/** The records in a text, whatever braces the words around them have. */
function recordsAmid(text: string): object[] {
  const recordOf = (piece: string): object[] => {
    const json = mendMembers(parseLeniently(piece), text);
    return json && isRecordLike(json) ? [json] : [];
  };
  const starts = [...text.matchAll(TYPE)].slice(0, MAX_RECORDS).map(({ index }) => openingBefore(text, index));
  const records = [...new Set(starts)].flatMap((start) => recordOf(text.slice(start, closingAfter(text, start))));
  return records.length ? records : recordOf(text);
}

/** How many keys, salts and ciphertexts are free of what a wrapping leaves behind. */
function soundValues(json: unknown, depth = 0): number {
  if (typeof json === 'string') return /^[\w-]{15,}$/.test(json) ? 1 : 0;
  const members: unknown[] = typeof json === 'object' && json && depth < 4 ? Object.values(json) : [];
  return members.reduce<number>((sum, member) => sum + soundValues(member, depth + 1), 0);
}

function asItIs(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The record in a text, and the text without its wrappings. Where there is no record, any JSON that is there. */
export function findRecord(original: string): { text: string; json: unknown; others?: object[] } {
  // A file that is sound as it is has no wrapping, whatever its labels look like.
  const plain = asItIs(original);
  if (isRecordLike(plain)) return { text: original, json: mendMembers(plain, original) };
  const layers = layersOf(original);
  const found = layers.map((text) => ({ text, records: recordsAmid(text) })).filter(({ records }) => records.length);
  const soundestFirst = (one: unknown, other: unknown): number => soundValues(other) - soundValues(one);
  const [best] = found.toSorted((one, other) => soundestFirst(one.records[0], other.records[0]));
  if (!best) {
    const text = layers.find((layer) => layer.search(TYPE) >= 0) ?? layers[0] ?? original;
    return { text, json: parseLeniently(original) };
  }
  // From every layer, since each attachment of a mail is a layer of its own.
  const [json] = best.records;
  const others = found.flatMap(({ records }) => records).filter((record) => record !== json);
  return { text: best.text, json, ...(others.length > 0 && { others: others.toSorted(soundestFirst) }) };
}
