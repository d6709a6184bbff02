/** Twice what can be witnessed at once, so that a sealed folder that has grown can still be checked. */
const MAX_FILES = 20_000;
/** Files are handled this many at a time, so that a large folder does not hold the page up. */
const FILES_PER_TASK = 500;
/** Chromium opens all the dropped files that are asked for together in one task, and each takes far longer. */
const DROPPED_FILES_PER_TASK = 50;
/** Chromium lists a name that is not UTF-8 as an empty one. This stands in for it. */
const UNREADABLE_NAME = '(a name that this browser cannot read)';
/**
 * Chromium silently leaves out what has a path of over 4,096 bytes on disk, even in a drop. A page does not know how that
 * path begins, so a folder that comes this close counts as unreadable.
 */
const MAX_FOLDER_PATH_BYTES = 3000;

export interface PickedFile {
  /** Where a folder was chosen, this is a path that starts with the folder's name. */
  name: string;
  /** Null for a file or folder that the browser would not open. */
  file: File | null;
}

function requireWithinLimit(count: number): void {
  if (count > MAX_FILES) throw new Error('That is more than 20,000 files, which is more than this page can read.');
}

/** Chromium's path has a slash wherever a file's name has a backslash, so the last part is taken from the name. */
function pathOf({ webkitRelativePath: path, name }: File): string {
  if (!path) return name;
  return path.endsWith(name.replaceAll('\\', '/')) ? path.slice(0, -name.length) + name : path;
}

export async function pickedFiles(files: File[]): Promise<PickedFile[]> {
  requireWithinLimit(files.length);
  const picked: PickedFile[] = [];
  for (const file of files) {
    picked.push({ name: pathOf(file), file });
    if (picked.length % FILES_PER_TASK === 0) await new Promise((resolve) => setTimeout(resolve));
  }
  return picked;
}

/** A dropped file that is not opened yet. The entry is null for a file or folder that cannot be opened. */
interface ListedFile {
  path: string;
  entry: FileSystemFileEntry | null;
}

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;

/** A reader hands over a folder in portions, and ends with an empty one. Null means that the folder cannot be read. */
function nextPortion(reader: FileSystemDirectoryReader): Promise<FileSystemEntry[] | null> {
  return new Promise((resolve) => reader.readEntries(resolve, () => resolve(null)));
}

async function listFilesBelow(entry: FileSystemEntry, parentPath: string, listed: ListedFile[]): Promise<void> {
  function add(file: ListedFile): void {
    listed.push(file);
    requireWithinLimit(listed.length);
  }
  // A folder with an empty name would be read as its own parent, again and again.
  if (!entry.name) return add({ path: parentPath + UNREADABLE_NAME, entry: null });
  const path = parentPath + entry.name;
  if (!isFolder(entry)) return add({ path, entry: entry as FileSystemFileEntry });
  if (new TextEncoder().encode(path).length > MAX_FOLDER_PATH_BYTES) return add({ path, entry: null });

  const reader = entry.createReader();
  for (;;) {
    const portion = await nextPortion(reader);
    if (!portion) return add({ path, entry: null });
    if (portion.length === 0) return;
    for (const child of portion) await listFilesBelow(child, `${path}/`, listed);
  }
}

async function open({ path, entry }: ListedFile): Promise<PickedFile> {
  const file = entry && (await new Promise<File | null>((resolve) => entry.file(resolve, () => resolve(null))));
  return { name: path, file };
}

export async function droppedFiles(entries: FileSystemEntry[]): Promise<PickedFile[]> {
  const listed: ListedFile[] = [];
  for (const entry of entries) await listFilesBelow(entry, '', listed);
  const picked: PickedFile[] = [];
  for (let start = 0; start < listed.length; start += DROPPED_FILES_PER_TASK) {
    picked.push(...(await Promise.all(listed.slice(start, start + DROPPED_FILES_PER_TASK).map(open))));
  }
  return picked;
}
