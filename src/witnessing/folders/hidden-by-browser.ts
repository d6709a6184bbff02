// What a browser leaves out when it lists a folder. A page is never told, so it can only say what may be missing.

/** WebKit, and so Safari and the browsers on an iPhone, skips each name that begins with a dot, even in a drop. */
export function hidesDotFiles(): boolean {
  return navigator.vendor === 'Apple Computer, Inc.';
}

/** Whether the file, or a folder above it, has a name that begins with a dot. */
export function isDotPath(path: string): boolean {
  return /(^|\/)\./.test(path);
}

/** Chromium's picker drops what it cannot open, and lists each folder only once. A drop is listed in another way. */
export const WHAT_A_PICKER_HIDES =
  'A browser’s folder picker can hide a subfolder that you may not read, a subfolder that a link points to, a very long path and a name that it cannot read. It also spells a backslash in a subfolder’s name as a slash. Dropping the folder on the page sees more, so drop it, and compare the number of files with what you expect. Links are always left out. The verify-receipt command sees all of these.';
