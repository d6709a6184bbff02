const FORMULA = '[=+\\-@＝＋－＠]';
// Quotes protect a cell only from the separator that the file was written with. A spreadsheet that splits at another one,
// as many in Europe do at a semicolon, starts a new cell in the middle of ours.
const CELL_START = new RegExp(`(?<=^|[,;|\\t\\r\\n])(?=[\\s"]*${FORMULA})|^(?=[\\t\\r\\n])`, 'g');

function cell(value: string | number | null | undefined): string {
  return `"${String(value ?? '')
    .replace(CELL_START, "'")
    .replaceAll('"', '""')}"`;
}

/** No text in it is a formula under any usual separator. The byte-order mark makes Excel read it as UTF-8. */
export function csv(header: readonly string[], rows: (string | number | null | undefined)[][]): string {
  return `\ufeff${[header.join(), ...rows.map((row) => row.map(cell).join())].join('\r\n')}\r\n`;
}
