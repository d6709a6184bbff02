const FORMULA_SIGN = '[=+\\-@＝＋－＠]';
// Quotes protect a cell only from the separator that the file was written with. A spreadsheet that splits at another one,
// as many in Europe do at a semicolon, starts a new cell in the middle of ours.
const BEFORE_FORMULA = new RegExp(`(?<=^|[,;|\\t\\r\\n])(?=[\\s"]*${FORMULA_SIGN})|^(?=[\\t\\r\\n])`, 'g');

function cell(value: string | number | null | undefined): string {
  return `"${String(value ?? '')
    .replace(BEFORE_FORMULA, "'")
    .replaceAll('"', '""')}"`;
}

/** An apostrophe goes before any text that a spreadsheet could run as a formula. The byte-order mark tells Excel it is UTF-8. */
export function csv(header: readonly string[], rows: (string | number | null | undefined)[][]): string {
  return `\ufeff${[header.join(), ...rows.map((row) => row.map(cell).join())].join('\r\n')}\r\n`;
}
