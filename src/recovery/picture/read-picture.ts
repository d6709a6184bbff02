import { VaultError } from '../../vault/format.ts';
import { MAX_PICTURE_BYTES } from '../limits.ts';
import { readBytes } from '../read-bytes.ts';
import { dimensionsOf } from './dimensions.ts';
import { findCodes } from './find-codes.ts';
import type { Format } from './format.ts';
import { canReadPixels, decodePicture } from './pixels.ts';

const MAX_PIXELS = 100e6;
/** A pixel takes four bytes once it is unpacked. So much memory is spent only on a file as large as a real photo. */
const MAX_PIXELS_OF_SMALL_FILE = 40e6;
const SMALL_FILE_BYTES = 1e6;

const LOWER_RESOLUTION = 'Take the photo again at a lower resolution, or scan the page at 300 dpi.';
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

function cannotOpen(format: Format): VaultError {
  const dependsOnBrowser = ['HEIC', 'AVIF', 'TIFF'].includes(format);
  return new VaultError(
    'not-recovery-file',
    dependsOnBrowser
      ? `This ${format} picture cannot be opened in this browser. Save it as a JPEG or PNG, or open it and take a screenshot of the QR code, and use that.`
      : `This ${format} picture cannot be opened: it may be damaged or incomplete. Save or send it again, or take a new photo.`,
  );
}

async function checkSize(file: Blob, format: Format): Promise<void> {
  if (file.size > MAX_PICTURE_BYTES) {
    throw new VaultError('too-large', `This picture is larger than ${MAX_PICTURE_BYTES / 1e6} MB. ${LOWER_RESOLUTION}`);
  }
  const dimensions = dimensionsOf(format, (await readBytes(file)).buffer);
  if (!dimensions) throw cannotOpen(format);
  const [width, height] = dimensions;
  const maxPixels = file.size < SMALL_FILE_BYTES ? MAX_PIXELS_OF_SMALL_FILE : MAX_PIXELS;
  if (width * height > maxPixels) {
    throw new VaultError('too-large', `This picture has more than ${maxPixels / 1e6} megapixels. ${LOWER_RESOLUTION}`);
  }
}

/** The texts of the QR codes of the sheets and kits in a picture. */
export async function readPicture(file: Blob, format: Format, onProgress: () => void): Promise<string[]> {
  await checkSize(file, format);
  if (typeof OffscreenCanvas === 'undefined') throw refusal('no-canvas');
  if (!canReadPixels()) throw refusal('pixels-hidden');
  const picture = await decodePicture(file).catch(() => {
    throw cannotOpen(format);
  });
  onProgress();
  const result = await findCodes(picture, onProgress);
  if ('problem' in result) throw refusal(result.problem);
  return result.codes;
}
