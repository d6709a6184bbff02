// Which of a folder's files are its owner's. Witnessing, sealing and checking must all agree on this.

/** Written by macOS, Windows and office programs, which change or delete them without being asked. */
const SYSTEM_NAMES = [
  /^(\.DS_Store|\.localized|Icon\r|Thumbs\.db|ehthumbs\.db|desktop\.ini)$/i,
  /^\._/,
  /^~\$/,
  /^\.~lock\..*#$/s,
];
const SYSTEM_FOLDERS =
  /^(__MACOSX|\.Spotlight-V100|\.fseventsd|\.Trashes|\.TemporaryItems|\$RECYCLE\.BIN|System Volume Information)$/i;

export type FileKind = 'ordinary' | 'system' | 'not-downloaded';

/** `path` has forward slashes, and is relative to the chosen folder. */
export function fileKind(path: string): FileKind {
  const folders = path.split('/');
  const name = folders.pop() ?? '';
  if (folders.some((folder) => SYSTEM_FOLDERS.test(folder))) return 'system';
  if (SYSTEM_NAMES.some((pattern) => pattern.test(name))) return 'system';
  // iCloud Drive leaves ".contract.pdf.icloud" in place of a file that it has taken off the disk.
  return /^\..+\.icloud$/s.test(name) ? 'not-downloaded' : 'ordinary';
}
