import { isVaultError } from '../vault/format.ts';

const QUESTION =
  'This picture is very large. Opening it can take half a gigabyte of memory or more, and may slow down or close this tab. Open it anyway?';

/** Runs a search. If it stops at a picture that would take much memory, it is run again once the user has agreed. */
export async function askBeforeHugePicture<Result>(
  search: (allowHugePicture: boolean) => Promise<Result>,
): Promise<Result> {
  try {
    return await search(false);
  } catch (error) {
    if (isVaultError(error, 'huge-picture') && confirm(QUESTION)) return search(true);
    throw error;
  }
}
