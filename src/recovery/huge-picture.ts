import { nameOf } from './kits/file-errors.ts';
import type { FileToOpen } from '../readers/open-file.ts';
import { isVaultError } from '../vault/format.ts';

function userAgreesToOpen(file: Blob): boolean {
  return confirm(
    `The picture ${nameOf(file)} is very large. Opening it can take half a gigabyte of memory, and may slow down or close this tab. Open it anyway?`,
  );
}

/** Searches a file. If that stops at a picture that would take much memory, it runs again once the user has agreed. */
export async function askBeforeHugePicture<Result>(
  file: Blob,
  search: (input: FileToOpen) => Promise<Result>,
): Promise<Result> {
  try {
    return await search({ file, allowHugePicture: false });
  } catch (error) {
    if (isVaultError(error, 'huge-picture') && userAgreesToOpen(file)) return search({ file, allowHugePicture: true });
    throw error;
  }
}
