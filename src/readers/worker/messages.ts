// What the page and a parser worker say to each other.
import { VaultError } from '../../vault/format.ts';

/**
 * Says that a step of a job is done. A job that can count its steps gives the count. It may also give a partial result,
 * which stands in for its result if it then fails or runs out of time.
 */
export type ReportProgress = (count?: { done: number; total: number }, partialResult?: unknown) => void;

/** An error loses its class on the way between threads, so it travels as plain members. */
interface SentError {
  message: string;
  vaultErrorKind?: VaultError['kind'];
}

export type JobReply =
  | { type: 'progress'; count?: { done: number; total: number }; partialResult?: unknown }
  | { type: 'result'; result: unknown }
  | { type: 'failure'; error: SentError };

export const UNREADABLE = 'This file could not be read. It may be damaged, or too large for this browser.';

const BUILT_IN_ERRORS = [TypeError, RangeError, SyntaxError, ReferenceError, DOMException];

export function toSentError(error: unknown): SentError {
  if (error instanceof VaultError) return { message: error.message, vaultErrorKind: error.kind };
  // The browser's own messages mean nothing to an admin, and can quote the file, which may hold private keys.
  const isOurs = error instanceof Error && !BUILT_IN_ERRORS.some((type) => error instanceof type);
  return { message: isOurs ? error.message : UNREADABLE };
}

export function fromSentError({ message, vaultErrorKind }: SentError): Error {
  return vaultErrorKind ? new VaultError(vaultErrorKind, message) : new Error(message);
}
