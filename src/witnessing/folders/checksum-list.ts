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

/** Returns null unless every line is understood, because a skipped line would be a file that nobody checks. */
export function readChecksumList(bytes: Uint8Array): ListedFile[] | null {
  const lines = new TextDecoder().decode(bytes).split(/\r?\n/, MAX_LINES + 2);
  if (lines.length > MAX_LINES + 1) return null;
  if (lines.at(-1) === '') lines.pop();
  const files = lines.map(readLine);
  return files.every((file) => file !== null) ? files : null;
}
