const LINE_LENGTH = 110;

/**
 * Breaks compact JSON into lines that survive being copied from a PDF. A PDF reader takes a hyphen at the end of a line
 * for hyphenation and drops it, spaces are lost at either end, and a leading ">" or a final "=" looks
 * like the work of a mail program.
 */
export function printedLines(text: string): string[] {
  // A long run of these, which only a name can hold, would leave nowhere to break.
  const breakable = text.replace(/[- >=]{20,}/g, (run) =>
    run.replace(/./g, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`),
  );
  // A break that becomes a space would spoil an escape, a null or a number, so these pose as hyphens but for their end.
  const shape = breakable.replace(/\\u[\da-f]{4}|\\.|:null|:\d\d/g, (whole) => 'x'.padStart(whole.length, '-'));
  const lines = shape.matchAll(new RegExp(`.{0,${LINE_LENGTH - 1}}(?:[^- =](?![ >])|.$)`, 'gs'));
  return Array.from(lines, ({ index, 0: { length } }) => breakable.slice(index, index + length));
}
