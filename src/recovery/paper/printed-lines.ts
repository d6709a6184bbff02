// Breaks compact JSON into lines that survive being copied from a PDF. A PDF reader takes a hyphen at the end of a line
// for hyphenation and drops it. Spaces are lost at either end. A leading ">" or a final "=" looks like a mail's quoting.
const LINE_LENGTH = 110;

const MUST_NOT_END_LINE = '- =';
const MUST_NOT_START_LINE = ' >';
/** An escape, a null and a two-digit number would all be spoilt by a line break that turns into a space. */
const UNBREAKABLE = /\\u[\da-f]{4}|\\.|:null|:\d\d/g;

/** A long run of those characters, which only a name can hold, would leave nowhere to break. So it is escaped. */
function escapeLongRuns(json: string): string {
  const escape = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;
  return json.replace(/[- >=]{20,}/g, (run) => run.replace(/./g, escape));
}

/** The offsets that lie inside something unbreakable. */
function unbreakableOffsets(text: string): Set<number> {
  const offsets = new Set<number>();
  for (const match of text.matchAll(UNBREAKABLE)) {
    for (let inside = 1; inside < match[0].length; inside++) offsets.add(match.index + inside);
  }
  return offsets;
}

export function printedLines(json: string): string[] {
  const text = escapeLongRuns(json);
  const unbreakable = unbreakableOffsets(text);

  function canBreakAt(offset: number): boolean {
    if (offset >= text.length) return true;
    if (unbreakable.has(offset) || MUST_NOT_END_LINE.includes(text.charAt(offset - 1))) return false;
    return !MUST_NOT_START_LINE.includes(text.charAt(offset));
  }

  function endOfLine(start: number): number {
    for (let end = start + LINE_LENGTH; end > start; end--) if (canBreakAt(end)) return end;
    return start + LINE_LENGTH;
  }

  const lines: string[] = [];
  for (let start = 0; start < text.length; start = endOfLine(start)) lines.push(text.slice(start, endOfLine(start)));
  return lines;
}
