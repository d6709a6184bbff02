// The SHA256SUMS format of GNU coreutils: a fingerprint, two spaces and a path on each line.

export const LIST_NAME = 'SHA256SUMS';

export interface ListedFile {
  /** With forward slashes. */
  path: string;
  dataHash: string;
}

/** A line whose path needs escapes starts with a backslash. */
export function checksumLine({ path, dataHash }: ListedFile): string {
  // sha256sum would take a lone hyphen for standard input.
  const name = path === '-' ? './-' : path;
  const escaped = name.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return `${escaped === name ? '' : '\\'}${dataHash}  ${escaped}\n`;
}

const LINE = /^(\\?)([0-9a-f]{64}) [ *](.+)$/s;
const ESCAPES: Record<string, string> = { '\\\\': '\\', '\\n': '\n', '\\r': '\r' };

function readLine(line: string): ListedFile | null {
  const [, escapeMark, dataHash, name] = LINE.exec(line) ?? [];
  if (!dataHash || !name) return null;
  const path = escapeMark ? name.replace(/\\[\\nr]/g, (escape) => ESCAPES[escape] ?? escape) : name;
  return { path: path.replace(/^\.\//, ''), dataHash };
}

/** The product lists 10,000 files at most, so a much longer list is not one of ours. */
const MAX_LINES = 20_000;
/** Several times the longest path that Linux or macOS can open. */
const MAX_LINE_BYTES = 16 * 1024;
const MAX_LIST_BYTES = 16 * 1024 * 1024;
const NEWLINE = 0x0a;

/** Looks at the bytes alone, because text takes several times their memory by the time that it has been compared. */
function isTooLong(bytes: Uint8Array): boolean {
  if (bytes.length > MAX_LIST_BYTES) return true;
  for (let start = 0, lines = 1; start < bytes.length; lines++) {
    const newline = bytes.indexOf(NEWLINE, start);
    const end = newline < 0 ? bytes.length : newline;
    if (lines > MAX_LINES || end - start > MAX_LINE_BYTES) return true;
    start = end + 1;
  }
  return false;
}

/**
 * Returns null unless every line is understood, because a skipped line would be a file that nobody checks. It throws a
 * message for the user if the list is too long.
 */
export function readChecksumList(bytes: Uint8Array): ListedFile[] | null {
  if (isTooLong(bytes)) {
    throw new Error(
      'The list of files in this zip is too long to check. The limits are 20,000 files, 16 KiB for a path and 16 MiB in all.',
    );
  }
  const lines = new TextDecoder().decode(bytes).split(/\r?\n/);
  if (lines.at(-1) === '') lines.pop();
  const files = lines.map(readLine);
  return files.every((file) => file !== null) ? files : null;
}
