// A full backup is a zip of the recovery file and these three.

export const HISTORY_NAME = 'witnium-signing-log';
export const OFFLINE_PAGE_NAME = 'recover.html';
export const README_NAME = 'README.txt';

/** The name may be a path inside a zip. macOS adds a file that starts with "._" beside each one that it zips. */
export function isHistoryName(name: string): boolean {
  return new RegExp(`(^|/)${HISTORY_NAME}[^/]*\\.json$`).test(name);
}

/** Safari unpacks a zip as it downloads it, so all four files may be picked together. */
export function isBesideRecoveryFile(name: string): boolean {
  return isHistoryName(name) || name === OFFLINE_PAGE_NAME || name === README_NAME;
}
