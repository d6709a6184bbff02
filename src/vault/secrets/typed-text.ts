/** Unicode lays each script's digits out in a row from zero to nine, and some rows directly after others. */
function digitValue(digit: string): string {
  const point = digit.codePointAt(0) ?? 0;
  let first = point;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return String((point - first) % 10);
}

/** The first step for every typed code or key: plain letters, any script's digits as 0 to 9, and nothing invisible. */
export function plainSymbols(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\s\p{C}\p{M}\p{DI}]/gu, '')
    .replace(/\p{Nd}/gu, digitValue)
    .replace(/[\p{Dash}⁃]/gu, '-');
}
