import type { LogEntry } from '../../vault/signing-log.ts';

const COLUMNS = ['time', 'purpose', 'agent', 'ownerPublicKey', 'message', 'signature'] as const;

/** An agent chooses its own name, and a spreadsheet would run one that starts like a formula. */
function cell(value: string | null): string {
  const text = (value ?? '').replace(/^(?=\s*[=+\-@＝＋－＠]|[\t\r\n])/, "'");
  return `"${text.replaceAll('"', '""')}"`;
}

/** The byte-order mark makes Excel read it as UTF-8. */
export function logAsCsv(entries: LogEntry[]): string {
  const rows = entries.map((entry) => COLUMNS.map((column) => cell(entry[column])).join());
  return `\ufeff${[COLUMNS.join(), ...rows].join('\r\n')}\r\n`;
}

export function logAsJson(ownerPublicKey: string, entries: LogEntry[]): string {
  return `${JSON.stringify({ type: 'witnium-signing-log', version: 1, ownerPublicKey, entries }, null, 2)}\n`;
}
