import { VaultError } from '../../vault/format.ts';
import { MAX_PICTURE_BYTES } from '../limits.ts';
import { readBytes } from '../read-bytes.ts';
import { dimensionsOf } from './dimensions.ts';
import type { Format } from './format.ts';

const MAX_PIXELS = 100e6;
/** A pixel takes four bytes once it is unpacked. So much memory is spent only on a file as large as a real photo. */
const MAX_PIXELS_OF_SMALL_FILE = 40e6;
const SMALL_FILE_BYTES = 1e6;

const LOWER_RESOLUTION = 'Take the photo again at a lower resolution, or scan the page at 300 dpi.';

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

/** Has the browser unpack a picture, once its header shows that it is within the limits. */
export async function openPicture(file: Blob, format: Format): Promise<ImageBitmap> {
  await checkSize(file, format);
  try {
    // The browser is not asked to resize, because EXIF may swap the sides, and a wrong guess would enlarge the picture.
    return await createImageBitmap(file);
  } catch {
    throw cannotOpen(format);
  }
}
