import { VaultError } from '../../vault/format.ts';
import { MAX_PICTURE_BYTES } from '../limits.ts';
import { readBytes } from '../read-bytes.ts';
import { dimensionsOf } from './dimensions.ts';
import type { Format } from './format.ts';
import { canReadInRows } from './large-png.ts';

/** A picture that the browser has unpacked, or the bytes of a large scan that large-png.ts will read row by row. */
export type OpenedPicture = { bitmap: ImageBitmap } | { largePng: Uint8Array };

const MAX_PIXELS = 100e6;
/** The browser takes four bytes for each pixel, and can unpack this many while the whole search stays within 300 MiB. */
const MAX_AFFORDABLE_PIXELS = 40e6;
/** More memory than that is spent unasked only on what could be a real photo, by its format and its size. */
const CAMERA_FORMATS: Format[] = ['JPEG', 'HEIC'];
const SMALLEST_REAL_PHOTO_BYTES = 1e6;

const LOWER_RESOLUTION = 'Take the photo again at a lower resolution, or scan the page at 300 dpi.';
const TOO_MANY_PIXELS = `This picture has more than ${MAX_PIXELS / 1e6} megapixels. ${LOWER_RESOLUTION}`;
const NOT_AGREED = `This picture has more than ${MAX_AFFORDABLE_PIXELS / 1e6} megapixels, so it was not opened. Choose it again and agree to open it, or use a smaller one.`;

export function cannotOpen(format: Format): VaultError {
  const dependsOnBrowser = ['HEIC', 'AVIF', 'TIFF'].includes(format);
  return new VaultError(
    'not-recovery-file',
    dependsOnBrowser
      ? `This ${format} picture cannot be opened in this browser. Save it as a JPEG or PNG, or open it and take a screenshot of the QR code, and use that.`
      : `This ${format} picture cannot be opened: it may be damaged or incomplete. Save or send it again, or take a new photo.`,
  );
}

/** Checks a picture's size from its header, and only then has the browser unpack it. */
export async function openPicture(file: Blob, format: Format, allowHugePicture: boolean): Promise<OpenedPicture> {
  if (file.size > MAX_PICTURE_BYTES) {
    throw new VaultError('too-large', `This picture is larger than ${MAX_PICTURE_BYTES / 1e6} MB. ${LOWER_RESOLUTION}`);
  }
  const bytes = await readBytes(file);
  const dimensions = dimensionsOf(format, bytes.buffer);
  if (!dimensions) throw cannotOpen(format);
  const pixels = dimensions[0] * dimensions[1];
  if (pixels > MAX_PIXELS) throw new VaultError('too-large', TOO_MANY_PIXELS);
  if (pixels > MAX_AFFORDABLE_PIXELS) {
    if (format === 'PNG' && canReadInRows(bytes)) return { largePng: bytes };
    const couldBePhoto = CAMERA_FORMATS.includes(format) && file.size >= SMALLEST_REAL_PHOTO_BYTES;
    if (!couldBePhoto && !allowHugePicture) throw new VaultError('huge-picture', NOT_AGREED);
  }
  try {
    // The browser is not asked to resize, because EXIF may swap the sides, and a wrong guess would enlarge the picture.
    return { bitmap: await createImageBitmap(file) };
  } catch {
    throw cannotOpen(format);
  }
}
