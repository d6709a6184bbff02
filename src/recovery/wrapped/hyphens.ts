// Sheets from the first release let the browser break their lines, and a PDF reader drops a hyphen that ends a line.

/** The lengths of the base64url members. A value that is one short may have lost a hyphen. */
export const SLOT_LENGTHS = { salt: 43, iv: 16, ciphertext: 64 };
export const KEYS_LENGTHS = { iv: 16, ciphertext: 107 };

export function withHyphenAnywhere(value: string): string[] {
  const places = Array.from({ length: value.length + 1 }, (_, at) => `${value.slice(0, at)}-${value.slice(at)}`);
  return [...new Set(places)];
}

/**
 * The text on one line, with hyphens where its line breaks show that one was dropped. A sheet's lines are equally long,
 * so the place shows as a line that is one short, or that runs on into the next.
 */
export function withDroppedHyphens(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  const counts = new Map<number, number>();
  for (const { length } of lines) if (length >= 60) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width, count] = [...counts].sort(([, one], [, other]) => other - one)[0] ?? [0, 0];
  // An indented file has lines of equal length too, which tell nothing.
  if (count < 3 || /": +"/.test(text)) return '';
  const parts = lines.flatMap((line) =>
    line.length > width ? (line.match(new RegExp(`.{1,${width}}$|.{${width - 1}}`, 'g')) ?? []) : line,
  );
  // A browser also ends a line early to keep punctuation with its neighbours, so only a break between letters tells.
  const dropped = (part: string, next = ''): boolean =>
    part.length === width - 1 && /^\w\w$/.test(part.slice(-1) + next.charAt(0));
  return parts.map((part, index) => (dropped(part, parts[index + 1]) ? `${part}-` : part)).join('');
}
