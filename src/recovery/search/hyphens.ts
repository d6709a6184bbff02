// Sheets from the first release let the browser break their lines, and a PDF reader drops a hyphen that ends a line.

/** The lengths of the base64url members. A value that is one character short may have lost a hyphen. */
export const SLOT_LENGTHS = { salt: 43, iv: 16, ciphertext: 64 };
export const KEYS_LENGTHS = { iv: 16, ciphertext: 107 };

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
export function restoreDroppedHyphens(text: string): string {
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
