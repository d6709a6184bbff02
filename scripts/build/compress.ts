import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import type { Plugin } from 'vite';
import { COPIES, hasCopies } from '../../deploy/compressed-copies.ts';

/** The header byte that names the building machine's operating system, and its value for "unknown". */
const GZIP_SYSTEM = { offset: 9, unknown: 255 };

/** The PDF reader is this large and is seldom loaded. At the highest quality it would add seconds to every start. */
const LARGE_FILE = { bytes: 1_000_000, brotliQuality: 9 };

const COMPRESSORS = {
  br(bytes: Buffer): Promise<Buffer> {
    const quality = bytes.length > LARGE_FILE.bytes ? LARGE_FILE.brotliQuality : constants.BROTLI_MAX_QUALITY;
    return promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: quality } });
  },
  async gzip(bytes: Buffer): Promise<Buffer> {
    const copy = await promisify(gzip)(bytes, { level: constants.Z_BEST_COMPRESSION });
    copy[GZIP_SYSTEM.offset] = GZIP_SYSTEM.unknown;
    return copy;
  },
};

/** Writes a Brotli and a gzip copy of each asset, at levels that are too slow for a server to use on each request. */
export function compress(): Plugin {
  return {
    name: 'compress',
    writeBundle: {
      // The checksum list is written next, and has to hold the copies.
      order: 'pre',
      sequential: true,
      async handler({ dir = 'dist' }, bundle) {
        const files = Object.keys(bundle).filter(hasCopies);
        await Promise.all(
          files.flatMap((name) =>
            COPIES.map(async ({ encoding, suffix }) => {
              const file = join(dir, name);
              await writeFile(file + suffix, await COMPRESSORS[encoding](await readFile(file)));
            }),
          ),
        );
      },
    },
  };
}
