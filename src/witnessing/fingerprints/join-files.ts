/** Chromium refuses any read of a file that was modified after it was picked. Other browsers read what is there now. */
export const refusesModifiedFiles = (): boolean => 'userAgentData' in navigator;

/**
 * Joins the files into one Blob, where reading it fails if any of them has changed. Chromium then looks at all their
 * modification times before it gives the first byte, which is quicker than opening each. Null where that does not hold.
 */
export function joinFiles(files: Blob[]): Blob | null {
  // Joining leaves out an empty file, so it would not be looked at.
  return refusesModifiedFiles() && files.every(({ size }) => size > 0) ? new Blob(files) : null;
}
