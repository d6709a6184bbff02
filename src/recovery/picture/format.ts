/** Enough of a file to tell its format. */
export const HEAD_BYTES = 32;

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

/** By the first bytes, since people and programs rename files. Undefined for text and everything else. */
export function formatOf(head: Uint8Array): Format | undefined {
  const text = String.fromCharCode(...head);
  return SIGNATURES.find(([, signature]) => signature.test(text))?.[0];
}
