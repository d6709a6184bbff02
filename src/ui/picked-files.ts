const MAX_FILES = 10_000;

export interface PickedFile {
  /** With its folders, where a folder was chosen. */
  name: string;
  /** Null for a file or folder that the browser would not open. */
  file: File | null;
}

function refuseBeyondLimit(count: number): void {
  if (count > MAX_FILES) throw new Error('That is more than 10,000 files. Choose fewer, and the rest afterwards.');
}

export async function pickedFiles(files: ArrayLike<File>): Promise<PickedFile[]> {
  refuseBeyondLimit(files.length);
  return Array.from(files, (file) => ({ name: file.webkitRelativePath || file.name, file }));
}

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;
const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile;

/** Collects the files below an entry, and any folder that cannot be listed. It stops as soon as there are too many. */
async function collect(entry: FileSystemEntry, found: FileSystemEntry[]): Promise<void> {
  if (!isFolder(entry)) return refuseBeyondLimit(found.push(entry));
  const reader = entry.createReader();
  // A reader hands over a folder in portions, and ends with an empty one.
  for (;;) {
    const portion = await new Promise<FileSystemEntry[] | null>((resolve) =>
      reader.readEntries(resolve, () => resolve(null)),
    );
    if (!portion) return refuseBeyondLimit(found.push(entry));
    if (portion.length === 0) return;
    for (const child of portion) await collect(child, found);
  }
}

async function open(entry: FileSystemEntry): Promise<PickedFile> {
  const file = isFile(entry)
    ? await new Promise<File | null>((resolve) => entry.file(resolve, () => resolve(null)))
    : null;
  return { name: entry.fullPath.replace(/^\//, ''), file };
}

export async function droppedFiles(entries: FileSystemEntry[]): Promise<PickedFile[]> {
  const found: FileSystemEntry[] = [];
  for (const entry of entries) await collect(entry, found);
  const chosen: PickedFile[] = [];
  while (chosen.length < found.length)
    chosen.push(...(await Promise.all(found.slice(chosen.length, chosen.length + 100).map(open))));
  return chosen;
}
