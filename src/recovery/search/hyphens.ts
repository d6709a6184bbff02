// Sheets from the first release let the browser break their lines, and a PDF reader drops a hyphen that ends a line.
import { MAX_SLOTS } from '../../vault/format.ts';
import {
  HYPHENATED_FORMATS,
  isObject,
  KEYS_LENGTHS,
  LONGEST_VALUE,
  possibleOriginals,
  SLOT_LENGTHS,
  type Members,
} from './members.ts';

const LONGEST_HOST_NAME = 253;
/** No sheet has lines outside this range. */
const MIN_LINE_WIDTH = 60;
const MAX_LINE_WIDTH = 1000;

/** Every string that inserting one hyphen can make of a value. */
export function withHyphenAnywhere(value: string): string[] {
  const candidates = Array.from({ length: value.length + 1 }, (_, at) => `${value.slice(0, at)}-${value.slice(at)}`);
  return [...new Set(candidates)];
}

/** The commonest length of the long lines, if at least three have it. */
function usualWidth(lines: string[]): number | undefined {
  const counts = new Map<number, number>();
  for (const { length } of lines) {
    if (length >= MIN_LINE_WIDTH && length <= MAX_LINE_WIDTH) counts.set(length, (counts.get(length) ?? 0) + 1);
  }
  const [width, count = 0] = [...counts].sort(([, one], [, other]) => other - one)[0] ?? [];
  return count >= 3 ? width : undefined;
}

/** Some readers join two lines when they drop the hyphen between them. This splits them again. */
function splitJoinedLines(line: string, width: number): string[] {
  const parts: string[] = [];
  let start = 0;
  for (; line.length - start > width; start += width - 1) parts.push(line.slice(start, start + width - 1));
  return [...parts, line.slice(start)];
}

/**
 * The text on one line, with a hyphen wherever its line breaks show that one was dropped. A sheet's lines are equally
 * long, so such a line is one character short. It returns an empty text where the lines do not look like a sheet's.
 */
function restoreDroppedHyphens(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  const width = usualWidth(lines);
  // An indented file has lines of equal length too, but they were not broken at a margin.
  const isIndented = /": +"/.test(text);
  if (!width || isIndented) return '';
  const printedLines = lines.flatMap((line) => splitJoinedLines(line, width));
  const mendedLines = printedLines.map((line, index) => {
    // A browser also ends a line early to keep punctuation with its neighbour, so only a break between letters counts.
    const breaksBetweenLetters = /^\w\w$/.test(line.slice(-1) + (printedLines[index + 1] ?? '').charAt(0));
    return line.length === width - 1 && breaksBetweenLetters ? `${line}-` : line;
  });
  return mendedLines.join('');
}

/** Credential ids come in many lengths, but have an even number of bytes. Any other length suggests a lost character. */
export function isCredentialIdShort(id: string): boolean {
  const isImpossibleInBase64 = id.length % 4 === 1;
  const bytes = Math.floor((id.length * 3) / 4);
  return id.length < LONGEST_VALUE && (isImpossibleInBase64 || bytes % 2 === 1);
}

function namesOneShort(members: Members, lengths: Record<string, number>): string[] {
  return Object.entries(lengths).flatMap(([name, length]) => {
    const value = members[name];
    return typeof value === 'string' && value.length === length - 1 ? name : [];
  });
}

function withFormatsWhole(members: Members): Members {
  const mended = { ...members };
  for (const [name, format] of HYPHENATED_FORMATS) {
    const value = members[name];
    if (typeof value !== 'string' || value.length > LONGEST_VALUE || format.test(value)) continue;
    const candidates = possibleOriginals(value).flatMap(withHyphenAnywhere);
    mended[name] = candidates.find((candidate) => format.test(candidate)) ?? value;
  }
  return mended;
}

/** A passkey works only on its own site, so the page's address shows where that name has a hyphen. */
export function isThisSite(rpId: string): boolean {
  // oxlint-disable-next-line no-restricted-globals -- this only reads the host, which Node lacks
  return `.${globalThis.location?.hostname}`.endsWith(`.${rpId}`);
}

/**
 * Only a slot's own secret can prove where a lost hyphen goes, and there is no secret yet. So a hyphen is put back only
 * if the result is among `printedValues`, which are the record's strings as `restoreDroppedHyphens` mends them.
 */
function mendSlot(written: Members, printedValues: Set<string>): Members {
  const slot = withFormatsWhole(written);
  const { credentialId, rpId, transports } = slot;
  const shortNames = namesOneShort(slot, SLOT_LENGTHS);
  if (typeof credentialId === 'string' && isCredentialIdShort(credentialId)) shortNames.push('credentialId');
  for (const name of shortNames) {
    const value = String(slot[name]);
    slot[name] = withHyphenAnywhere(value).find((candidate) => printedValues.has(candidate)) ?? value;
  }
  if (typeof rpId === 'string' && rpId.length <= LONGEST_HOST_NAME) {
    slot.rpId = withHyphenAnywhere(rpId).find(isThisSite) ?? rpId;
  }
  if (Array.isArray(transports)) {
    slot.transports = transports.map((transport: unknown) => (transport === 'smartcard' ? 'smart-card' : transport));
  }
  return slot;
}

/** The schema refuses `keys` of the wrong length. So a lost hyphen is put in front, and mend-unlock.ts finds its place. */
function mendKeys(written: Members): Members {
  const keys = { ...written };
  for (const name of namesOneShort(keys, KEYS_LENGTHS)) keys[name] = `-${String(keys[name])}`;
  return keys;
}

/** `text` is what the record was parsed from. */
export function putBackHyphens(written: Members, text: string): Members {
  const record = withFormatsWhole(written);
  const { keys, slots } = record;
  for (const name of ['account', 'record']) {
    const members = record[name];
    if (isObject(members)) record[name] = withFormatsWhole(members);
  }
  if (isObject(keys)) record.keys = mendKeys(keys);
  if (Array.isArray(slots) && slots.length <= MAX_SLOTS) {
    const printedValues = new Set(restoreDroppedHyphens(text).split('"'));
    record.slots = slots.map((slot: unknown) => (isObject(slot) ? mendSlot(slot, printedValues) : slot));
  }
  return record;
}
