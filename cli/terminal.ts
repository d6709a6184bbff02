/**
 * Makes one line safe to print. Reports quote servers and files, whose control characters could move the cursor, forge
 * a line or reorder the text.
 */
export function printable(line: string): string {
  return line.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, '\ufffd');
}

export function print(lines: string[]): void {
  console.log(lines.map(printable).join('\n'));
}

/** Prints a check's result, and sets the exit status by it. */
export function report(problems: string[], allWell: string): void {
  print(problems.length ? [...problems, `${problems.length} found.`] : [allWell]);
  process.exitCode = problems.length ? 1 : 0;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Text from outside, cut to a length that fits in a report. */
export const excerpt = (text: string): string => (text.length > 160 ? `${text.slice(0, 160)}…` : text);
