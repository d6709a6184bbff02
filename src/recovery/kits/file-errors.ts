// Errors that say which file they are about, since one pick can hold many.
import { asError } from '../../lib/as-error.ts';
import { inert } from '../../lib/inert.ts';
import { VaultError } from '../../vault/format.ts';

/** What messages call a source. Pasted text comes as a Blob that is no File. */
export function nameOf(source: Blob): string {
  return source instanceof File ? `“${inert(source.name)}”` : 'the pasted text';
}

export interface FileFailure {
  /** As `nameOf` gives it. */
  name: string;
  error: unknown;
}

/** Gives the first file's reason, and names the other files. */
export function namedFailure(first: FileFailure, others: FileFailure[], advice = ''): Error {
  const otherNames = new Set(others.map(({ name }) => name).filter((name) => name !== first.name));
  const sentences = [`There is a problem with ${first.name}.`, asError(first.error).message];
  if (otherNames.size > 0) sentences.push(`There is also one with ${[...otherNames].join(', ')}.`);
  const message = [...sentences, advice].join(' ').trim();
  return first.error instanceof VaultError ? new VaultError(first.error.kind, message) : new Error(message);
}

/** For a test or a rehearsal, which cannot pass after these failures. */
export function failedTest(first: FileFailure, others: FileFailure[] = []): Error {
  return namedFailure(first, others, 'Repeat the test without it, or with a new copy.');
}

export function damagedPart(part: 'share' | 'copy of the keys'): VaultError {
  return new VaultError('damaged', `Its ${part} is damaged. Do not rely on it.`);
}

export function severalRecoveryFiles(count: number, advice: string): VaultError {
  return new VaultError('not-recovery-file', `This takes one recovery file, and you gave it ${count}. ${advice}`);
}

export function unreadPage(number: number): VaultError {
  return new VaultError(
    'not-recovery-file',
    `Page ${number} of this PDF was not read, and it may hold a kit. If it does, use a screenshot of its QR code.`,
  );
}

export function unreadEntries(): VaultError {
  return new VaultError('not-recovery-file', 'Part of this zip could not be unpacked, and it may hold a kit.');
}

export function damagedEntry(name: string): VaultError {
  return new VaultError('damaged', `“${inert(name)}” in this zip is damaged. Do not rely on it.`);
}
