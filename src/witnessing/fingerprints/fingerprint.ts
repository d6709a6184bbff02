/** The SHA-256 of no bytes, which every empty file has. */
export const EMPTY_FINGERPRINT = 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855';
export const EMPTY_FILE_MESSAGE =
  'This file is empty. All empty files have the same fingerprint, so a witness would say nothing about it.';

const MAX_PASTED_LENGTH = 5000;
const FINGERPRINT_AMONG_WORDS = /(?<![0-9a-z])(?:0x)?([0-9a-f]{64})(?![0-9a-z])/g;
const ONLY_HEX_DIGITS = /^(?:0x)?([0-9a-f]+)$/;

/**
 * Reads a pasted SHA-256 fingerprint, and returns it as 64 lower-case hex digits. It takes what the usual tools print:
 * either case, a `0x` or `sha256:` prefix, a whole line of `sha256sum`, or digits in groups. It throws a message for the user.
 */
export function readFingerprint(pasted: string): string {
  if (pasted.length > MAX_PASTED_LENGTH) throw new Error('That is too long. Paste only the SHA-256 fingerprint.');
  const text = pasted.replace(/\p{Cf}/gu, '').toLowerCase();

  const candidates = new Set(Array.from(text.matchAll(FINGERPRINT_AMONG_WORDS), (match) => match[1]));
  if (candidates.size > 1) throw new Error(`That holds ${candidates.size} fingerprints. Paste only one.`);

  const [candidate] = candidates;
  const digits = candidate ?? ONLY_HEX_DIGITS.exec(text.replace(/[\s:-]/g, ''))?.[1];
  if (!digits) throw new Error('That is not a SHA-256 fingerprint, which has 64 characters from 0–9 and a–f.');
  if (digits.length !== 64) throw new Error(`A SHA-256 fingerprint has 64 characters, and that has ${digits.length}.`);
  if (digits === EMPTY_FINGERPRINT) {
    throw new Error('That is the fingerprint of every empty file, so a witness would say nothing about it.');
  }
  return digits;
}
