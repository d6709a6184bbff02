// The one normaliser for a record that comes wrapped in something else. As in file-text.ts, guessing is safe.
import { parseLeniently } from '../file-text.ts';
import { layersOf } from './layers.ts';
import { isRecordLike, mendMembers } from './members.ts';

/** The value of `type`, however its line was broken. A file name goes on after it, and so does not match. */
const TYPE = new RegExp(`["“”„]${'witniumrecovery'.split('').join('[^\\w"]{0,9}')}\\s{0,9}["“”]`, 'g');
const MAX_RECORDS = 4;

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

/** The first record in a text, whatever braces the words around it have. */
function recordAmid(text: string): unknown {
  const starts = [...text.matchAll(TYPE)].slice(0, MAX_RECORDS).map(({ index }) => openingBefore(text, index));
  for (const piece of [...starts.map((start) => text.slice(start, closingAfter(text, start))), text]) {
    const json = mendMembers(parseLeniently(piece), text);
    if (isRecordLike(json)) return json;
  }
  return undefined;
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
export function findRecord(original: string): { text: string; json: unknown } {
  // A file that is sound as it is has no wrapping, whatever its labels look like.
  const plain = asItIs(original);
  if (isRecordLike(plain)) return { text: original, json: mendMembers(plain, original) };
  const layers = layersOf(original);
  const found = layers
    .map((text) => ({ text, json: recordAmid(text) }))
    .filter(({ json }) => json)
    .sort((one, other) => soundValues(other.json) - soundValues(one.json));
  const text = layers.find((layer) => layer.search(TYPE) >= 0) ?? layers[0] ?? original;
  return found[0] ?? { text, json: parseLeniently(original) };
}
