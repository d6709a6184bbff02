import { VaultError } from '../../vault/format.ts';
import { dimensionsOf } from './dimensions.ts';
import type { Format } from './format.ts';

const MAX_BYTES = 40e6;
const MAX_PIXELS = 100e6;

const SMALLER = 'Take the photo again at a lower resolution, or scan the page at 300 dpi.';
const MESSAGES = {
  pdf: 'This is a PDF, which cannot be read here. Open it, take a screenshot of its QR code and use that picture. Or copy its text and paste that.',
  'no-code':
    'No QR code was found in this picture. Photograph the recovery sheet or kit again, from close by and in good light, with the whole code and its white border in view.',
  unreadable:
    'The QR code in this picture is not clear enough to read. Lay the page flat in good light, and take the photo again from closer, with the whole code in view.',
  // What it holds is never shown: it may be the secret of an authenticator app.
  foreign:
    'The QR code in this picture is not a Witnium recovery record. Use a picture of the large code on your recovery sheet or kit.',
  'not-loaded':
    'The part of the dashboard that reads pictures could not be loaded. Check your connection, reload the page and try again.',
};

const refusal = (problem: keyof typeof MESSAGES): VaultError => new VaultError('not-recovery-file', MESSAGES[problem]);

function unopened(format: Format): VaultError {
  const screenshot = 'Save it as a JPEG or PNG, or open it and take a screenshot of the QR code, and use that.';
  return new VaultError(
    'not-recovery-file',
    ['HEIC', 'AVIF', 'TIFF'].includes(format)
      ? `This ${format} picture cannot be opened in this browser. ${screenshot}`
      : `This ${format} picture cannot be opened: it may be damaged or incomplete. Save or send it again, or take a new photo.`,
  );
}

/** The text of the recovery record's QR code in a picture. The code that searches for it loads only when needed. */
export async function readPicture(
  file: Blob,
  format: Format,
  bytesOf: (file: Blob) => Promise<ArrayBuffer>,
): Promise<string> {
  if (format === 'PDF') throw refusal('pdf');
  if (file.size > MAX_BYTES) throw new VaultError('too-large', `This picture is larger than 40 MB. ${SMALLER}`);
  const dimensions = dimensionsOf(format, await bytesOf(file));
  if (!dimensions) throw unopened(format);
  if (dimensions[0] * dimensions[1] > MAX_PIXELS) {
    throw new VaultError('too-large', `This picture has more than 100 megapixels. ${SMALLER}`);
  }
  const [{ pixelsOf }, { findCode }] = await Promise.all([import('./pixels.ts'), import('./find-code.ts')]).catch(
    () => {
      throw refusal('not-loaded');
    },
  );
  const pixels = await pixelsOf(file, dimensions).catch(() => {
    throw unopened(format);
  });
  const found = await findCode(pixels, (text) => /"type"\s*:\s*"witnium-recovery"/.test(text));
  if ('problem' in found) throw refusal(found.problem);
  return found.text;
}
