// What every file field does, without React, so that recover.html can share it.
import { droppedFiles, pickedFiles, type PickedFile } from '../lib/picked-files.ts';

export interface FileInputHandlers {
  /** Gets loose files. Absent where the field takes only a folder. */
  onFiles?: (files: File[]) => void;
  /** Gets the files below a folder, which can take a while to list. Absent where the field takes no folder. */
  onFolder?: (listing: Promise<PickedFile[]>, name: string) => void;
  /** Called before `onFiles` or `onFolder`, with a description of the pick, such as a file's name or "12 files". */
  onNamed?: (name: string) => void;
  /** Called instead of the other handlers if the field cannot take what it was given. */
  onRefused: (reason: Error) => void;
}

const NAMES_SHOWN = 3;

function nameOfFiles(files: File[]): string {
  if (files.length > NAMES_SHOWN) return `${files.length} files`;
  return files.map(({ name }) => name).join(', ');
}

export function takeFiles(input: HTMLInputElement, files: File[], handlers: FileInputHandlers): void {
  const { onFiles, onNamed, onRefused } = handlers;
  if (!onFiles) return onRefused(new Error('This takes a folder. Choose the folder itself, and not the files in it.'));
  if (files.length > 1 && !input.multiple) {
    return onRefused(new Error(`This takes one file, and you gave it ${files.length}. None was read: choose one.`));
  }
  onNamed?.(nameOfFiles(files));
  onFiles(files);
}

/** Call it in the change event. */
export function takePick(input: HTMLInputElement, handlers: FileInputHandlers): void {
  const files = Array.from(input.files ?? []);
  // Chromium fires no change event when the same file is picked again, even if its content is new. Emptying the
  // field makes every pick a change.
  input.value = '';
  if (input.hasAttribute('webkitdirectory')) {
    const name = files[0]?.webkitRelativePath.split('/')[0] ?? 'An empty folder';
    handlers.onNamed?.(name);
    handlers.onFolder?.(pickedFiles(files), name);
  } else if (files.length > 0) {
    takeFiles(input, files, handlers);
  }
}

/** Call it in the drop event, after which the browser withdraws the items. */
export function takeDrop(input: HTMLInputElement, dropped: DataTransfer, handlers: FileInputHandlers): void {
  const { onFolder, onNamed, onRefused } = handlers;
  const files = Array.from(dropped.files);
  if (files.length === 0) return;
  const entries = Array.from(dropped.items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return takeFiles(input, files, handlers);

  if (!onFolder) return onRefused(new Error('That is a folder, and this takes a file.'));
  const takesOneFolder = input.hasAttribute('webkitdirectory');
  if (takesOneFolder && files.length > 1) {
    return onRefused(new Error(`This takes one folder, and you gave it ${files.length} items. None was read.`));
  }
  onNamed?.(nameOfFiles(files));
  onFolder(droppedFiles(entries), nameOfFiles(files));
}
