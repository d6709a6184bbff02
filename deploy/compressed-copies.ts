/** The build writes these compressed copies beside each asset. A server should prefer the first that a browser accepts. */
export const COPIES = [
  { encoding: 'br', suffix: '.br' },
  { encoding: 'gzip', suffix: '.gz' },
] as const;

/**
 * Only files whose name holds their hash have copies. Beside index.html or config.json, a copy would go on being served
 * after an edit or a return to an older build.
 */
export function hasCopies(name: string): boolean {
  return /^assets\/[\w.-]+\.(js|css|svg|wasm)$/.test(name);
}
