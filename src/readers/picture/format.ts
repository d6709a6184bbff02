import { readBytes } from '../read-bytes.ts';

const SIGNATURE_BYTES = 32;

const SIGNATURES = [
  ['PNG', /^\x89PNG/],
  ['JPEG', /^\xff\xd8\xff/],
  ['WebP', /^RIFF.{4}WEBP/s],
  ['GIF', /^GIF8[79]a/],
  ['BMP', /^BM.{4}\0{4}/s],
  ['TIFF', /^(II\*\0|MM\0\*)/],
  ['AVIF', /^.{4}ftypavi[fs]/s],
  ['HEIC', /^.{4}ftyp(he[iv][cxms]|m[is]f1)/s],
  ['PDF', /^\s*%PDF-/],
] as const;

export type Format = (typeof SIGNATURES)[number][0];

/** Goes by the first bytes, since people and programs rename files. Undefined for text and everything else. */
export async function formatOf(file: Blob): Promise<Format | undefined> {
  const start = String.fromCharCode(...(await readBytes(file.slice(0, SIGNATURE_BYTES))));
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
}
