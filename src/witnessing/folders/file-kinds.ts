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

/** Windows notes where a download came from in a hidden part of the file, which WSL and Samba show as a second file. */
export function isDownloadMark(path: string): boolean {
  return /[:\uf03a]Zone\.Identifier$/.test(path);
}

export type FileKind = 'ordinary' | 'system' | 'not-downloaded';

/**
 * `path` has forward slashes, and is relative to the chosen folder. Earlier seals list download marks, so a check reads
 * those as ordinary files. The list then decides whether they count.
 */
export function kindWhenChecking(path: string): FileKind {
  const folders = path.split('/');
  const name = folders.pop() ?? '';
  if (folders.some((folder) => SYSTEM_FOLDERS.test(folder))) return 'system';
  if (SYSTEM_NAMES.some((pattern) => pattern.test(name))) return 'system';
  // iCloud Drive leaves ".contract.pdf.icloud" in place of a file that it has taken off the disk.
  return /^\..+\.icloud$/s.test(name) ? 'not-downloaded' : 'ordinary';
}

/** For witnessing and sealing, which leave download marks out. */
export function fileKind(path: string): FileKind {
  return isDownloadMark(path) ? 'system' : kindWhenChecking(path);
}
