/** Unicode encodes each script's digits as a run from zero to nine. Some runs directly follow others, hence the `% 10`. */
function digitValue(digit: string): string {
  const codePoint = digit.codePointAt(0) ?? 0;
  let runStart = codePoint;
  while (/\p{Nd}/u.test(String.fromCodePoint(runStart - 1))) runStart--;
  return String((codePoint - runStart) % 10);
}

/** Cleans a typed code or key. It drops spaces and invisible characters, and turns every digit and dash into ASCII. */
export function plainSymbols(text: string): string {
  return (
    text
      .normalize('NFKC')
      .replace(/[\s\p{C}\p{M}\p{DI}]/gu, '')
      .replace(/\p{Nd}/gu, digitValue)
      // The last is the long-vowel mark, which the hyphen key types on a Japanese keyboard.
      .replace(/[\p{Dash}⁃ー]/gu, '-')
  );
}
