import { VaultError } from '../../vault/format.ts';
import { findCodes } from './find-codes.ts';
import { readPngInRows } from './large-png.ts';
import type { Grey } from './grey.ts';
import { cannotOpen, type OpenedPicture } from './open-picture.ts';
import { canReadPixels, toGrey } from './pixels.ts';

export const PICTURE_PROBLEMS = {
  'no-code':
    'No QR code was found in this picture. Photograph the recovery sheet or kit again, from close by and in good light, with the whole code and its white border in view.',
  unreadable:
    'The QR code in this picture is not clear enough to read. Lay the page flat in good light, and take the photo again from closer, with the whole code in view.',
  // The code's content is never shown, because it may be the secret of an authenticator app.
  foreign:
    'The QR code in this picture is not a Witnium recovery record. Use a picture of the large code on your recovery sheet or kit.',
  'pixels-hidden':
    'This browser hides the content of pictures from pages. In Firefox, the setting privacy.resistFingerprinting does that. Use another browser, or scan the QR code with a phone and paste its text.',
  'no-canvas':
    'This browser is too old to read pictures here. Use a current one, or scan the QR code with a phone and paste its text.',
};

function refusal(problem: keyof typeof PICTURE_PROBLEMS): VaultError {
  return new VaultError('not-recovery-file', PICTURE_PROBLEMS[problem]);
}

/** It closes the bitmap, to free its memory before the search. */
function greyFromBitmap(bitmap: ImageBitmap): Grey {
  if (typeof OffscreenCanvas === 'undefined') throw refusal('no-canvas');
  if (!canReadPixels()) throw refusal('pixels-hidden');
  const picture = toGrey(bitmap);
  bitmap.close();
  return picture;
}

function greyFromPng(png: Uint8Array, onProgress: () => void): Grey {
  try {
    return readPngInRows(png, onProgress);
  } catch {
    throw cannotOpen('PNG');
  }
}

/** The texts of the QR codes of the sheets and kits in a picture. */
export async function readPicture(opened: OpenedPicture, onProgress: () => void): Promise<string[]> {
  const picture = 'bitmap' in opened ? greyFromBitmap(opened.bitmap) : greyFromPng(opened.largePng, onProgress);
  onProgress();
  const result = await findCodes(picture, onProgress);
  if ('problem' in result) throw refusal(result.problem);
  return result.codes;
}
