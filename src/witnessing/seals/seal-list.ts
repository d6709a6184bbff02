import { sha256Hex } from '../fingerprints/sha256.ts';
import { checksumLine, type ListedFile } from '../folders/checksum-list.ts';
import { timeSlices } from '../../lib/time-slices.ts';

export interface SealList {
  /** The content of SHA256SUMS. */
  bytes: Uint8Array;
  /** The fingerprint of those bytes, which is what a seal witnesses. */
  dataHash: string;
}

/**
 * JavaScript compares strings by UTF-16 unit, which puts emoji before U+E000 to U+FFFF, while UTF-8 puts them after.
 * This moves the surrogates above that range, so that comparing two keys gives the order of the UTF-8 bytes.
 */
function utf8SortKey(path: string): string {
  // A lone surrogate, which Windows allows in a name, is written as U+FFFD.
  return path.replace(/\p{Cs}/gu, '\ufffd').replace(/[\ud800-\uffff]/g, (unit) => {
    const code = unit.charCodeAt(0);
    return String.fromCharCode(code >= 0xe000 ? code - 0x800 : code + 0x2000);
  });
}

/**
 * The list that a seal witnesses. The same files give the same bytes, in whatever order they come. Paths are relative
 * to the folder, without its own name, and the caller has left out the system files.
 */
export async function sealList(files: ListedFile[]): Promise<SealList> {
  const yieldIfDue = timeSlices();
  const lines: { sortKey: string; text: string }[] = [];
  for (const file of files) {
    // Names that are not UTF-8 can come out alike, so the fingerprint settles their order.
    lines.push({ sortKey: `${utf8SortKey(file.path)}\0${file.dataHash}`, text: checksumLine(file) });
    await yieldIfDue();
  }
  lines.sort((a, b) => (a.sortKey < b.sortKey ? -1 : 1));
  await yieldIfDue();
  const bytes = new TextEncoder().encode(lines.map(({ text }) => text).join(''));
  return { bytes, dataHash: await sha256Hex(bytes) };
}
